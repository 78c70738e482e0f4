package io.spanledger.ingest.persist;

import io.spanledger.ingest.IngestSettings;
import io.spanledger.ingest.RecordSender;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.runtime.kafka.Topics;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Removes written batches from Kafka, since they hold unredacted text. Kafka frees only whole segments, and closes a
 * segment only when a record arrives. So each run also appends an empty record to every partition.
 */
@Singleton
class RawTrimmer implements Job {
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

    @Override
    public JobDefinition definition() {
        Schedule schedule =
                Schedule.every(Duration.ofSeconds(settings.trimSeconds())).withStartDelay(Duration.ofSeconds(5));
        return JobDefinition.inEachProcess("raw-trim", schedule).enabledIf(settings.persist());
    }

    @Override
    public void run(JobRun run) throws ExecutionException, InterruptedException {
        Map<TopicPartition, RecordsToDelete> written = new HashMap<>();
        offsets.written()
                .await()
                .indefinitely()
                .forEach((partition, offset) -> written.put(partition, RecordsToDelete.beforeOffset(offset)));
        admin.deleteRecords(written).all().get();
        for (TopicPartition partition : offsets.partitions(Topics.RAW).await().indefinitely()) {
            kafka.send(new ProducerRecord<>(Topics.RAW, partition.partition(), null, new byte[0]))
                    .get();
        }
    }
}
