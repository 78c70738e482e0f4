package io.spanledger.ingest;

import io.quarkus.runtime.StartupEvent;
import io.spanledger.runtime.kafka.Topics;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics, or corrects their settings, before anything is sent to them. */
@Singleton
class TopicSetup {
    private static final Duration DEAD_LETTER_AGE = Duration.ofDays(7);
    private static final int SEGMENT_BYTES = 256 << 20;

    private final Admin admin;
    private final IngestSettings settings;

    TopicSetup(Admin admin, IngestSettings settings) {
        this.admin = admin;
        this.settings = settings;
    }

    /** The messaging channels start at {@code LIBRARY_BEFORE}. */
    void create(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE - 1) StartupEvent start)
            throws InterruptedException, ExecutionException {
        // A single span may fill a whole request, and is never divided.
        int recordBytes = settings.maxRequestBytes() + (1 << 20);
        Map<String, String> both = Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_BYTES_CONFIG,
                "-1",
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                Integer.toString(recordBytes),
                TopicConfig.SEGMENT_BYTES_CONFIG,
                Integer.toString(Math.max(SEGMENT_BYTES, recordBytes)));
        // A batch never ages out. RawTrimmer removes it once it is written, and needs the short segments.
        ensure(
                Topics.RAW,
                settings.partitions(),
                both,
                Map.of(
                        TopicConfig.RETENTION_MS_CONFIG, "-1",
                        TopicConfig.SEGMENT_MS_CONFIG, Long.toString(settings.trimSeconds() * 500L),
                        TopicConfig.FILE_DELETE_DELAY_MS_CONFIG, "1000"));
        ensure(
                Topics.DEAD_LETTERS,
                1,
                both,
                Map.of(
                        TopicConfig.RETENTION_MS_CONFIG, Long.toString(DEAD_LETTER_AGE.toMillis()),
                        TopicConfig.SEGMENT_MS_CONFIG,
                                Long.toString(Duration.ofHours(1).toMillis())));
        // What a deletion overwrites is compacted away within two days.
        String day = Long.toString(Duration.ofDays(1).toMillis());
        for (String topic : List.of(Topics.TRACES, Topics.CALLS)) {
            ensure(
                    topic,
                    settings.partitions(),
                    Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT),
                    Map.of(
                            TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
                            day,
                            TopicConfig.SEGMENT_MS_CONFIG,
                            day,
                            TopicConfig.DELETE_RETENTION_MS_CONFIG,
                            Long.toString(Duration.ofDays(7).toMillis()),
                            TopicConfig.SEGMENT_BYTES_CONFIG,
                            Integer.toString(SEGMENT_BYTES)));
        }
        ensure(
                Topics.ALERTS,
                1,
                Map.of(),
                Map.of(
                        TopicConfig.RETENTION_MS_CONFIG,
                        Long.toString(Duration.ofDays(30).toMillis())));
    }

    private void ensure(String topic, int partitions, Map<String, String> common, Map<String, String> own)
            throws InterruptedException, ExecutionException {
        Map<String, String> config = new HashMap<>(common);
        config.putAll(own);
        try {
            admin.createTopics(List.of(new NewTopic(topic, Optional.of(partitions), Optional.empty()).configs(config)))
                    .all()
                    .get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
            List<AlterConfigOp> changes = config.entrySet().stream()
                    .map(entry -> new AlterConfigOp(
                            new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                    .toList();
            admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), changes))
                    .all()
                    .get();
        }
    }
}
