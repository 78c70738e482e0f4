package io.spanledger.ingest.persist;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.ingest.RecordSender;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.runtime.kafka.Topics;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Removes written batches from Kafka, since they hold unredacted text. Kafka frees only whole segments, and closes a
 * segment only when a record arrives. So each round also appends an empty record to every partition.
 */
@Singleton
class RawTrimmer {
    private static final Logger LOG = Logger.getLogger(RawTrimmer.class);

    private final Admin admin;
    private final Offsets offsets;
    private final RecordSender kafka;
    private final IngestSettings settings;

    RawTrimmer(Admin admin, Offsets offsets, RecordSender kafka, IngestSettings settings) {
        this.admin = admin;
        this.offsets = offsets;
        this.kafka = kafka;
        this.settings = settings;
    }

    @Scheduled(
            every = "${spanledger.ingest.trim-seconds:60}s",
            delayed = "5s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void trim() throws InterruptedException {
        if (!settings.persist()) {
            return;
        }
        try {
            Map<TopicPartition, RecordsToDelete> written = new HashMap<>();
            offsets.written()
                    .await()
                    .indefinitely()
                    .forEach((partition, offset) -> written.put(partition, RecordsToDelete.beforeOffset(offset)));
            admin.deleteRecords(written).all().get();
            for (TopicPartition partition :
                    offsets.partitions(Topics.RAW).await().indefinitely()) {
                kafka.send(new ProducerRecord<>(Topics.RAW, partition.partition(), null, new byte[0]))
                        .get();
            }
        } catch (ExecutionException | RuntimeException e) {
            LOG.warnf("Written batches stay in Kafka until the next round: %s", e);
        }
    }
}
