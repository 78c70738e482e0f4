package io.spanledger.ingest;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.spanledger.runtime.settings.Setting;
import io.spanledger.runtime.settings.SharedSettingsModule;

/** Each is an environment variable: {@code writers} is {@code SPANLEDGER_INGEST_WRITERS}. */
@ConfigMapping(prefix = "spanledger.ingest")
public interface IngestSettings extends SharedSettingsModule.Receiving {
    @Setting("Whether this process writes from Kafka to the database")
    boolean persist();

    @Setting(value = "How many batches this process writes at once", max = 64)
    int writers();

    @Setting(
            value = "The number of partitions of a new topic. It also limits how many writers can work at once",
            max = 1_000)
    @WithDefault("4")
    int partitions();

    @Setting(value = "The largest OTLP request, also after decompression", min = 1_024, max = 1_000_000_000)
    int maxRequestBytes();

    @Setting(
            "The total size of the requests that a receiver processes at once. Above it, senders retry. One of the largest size always fits")
    @WithDefault("100663296")
    long maxInFlightBytes();

    @Setting(value = "How deep arrays and maps may be nested in an attribute value", max = 200)
    @WithDefault("64")
    int maxNesting();

    @Setting("A span's attributes, array elements, events and links together")
    @WithDefault("1000000")
    int maxValuesInSpan();

    @Setting("The most spans in one trace. Further spans become dead letters")
    @WithDefault("100000")
    int maxSpansInTrace();

    @Setting(value = "How often written batches are removed from Kafka", max = 86_400)
    @WithDefault("60")
    int trimSeconds();
}
