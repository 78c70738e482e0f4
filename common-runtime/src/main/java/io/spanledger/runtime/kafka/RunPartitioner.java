package io.spanledger.runtime.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.PartitionInfo;
import org.jspecify.annotations.Nullable;

/**
 * Sends consecutive records to one partition, and then moves on to the next. Requests that follow each other share traces, sessions
 * and texts. Kafka's own choice would give them to different writers, which would each write those, and wait for each other's locks.
 */
public final class RunPartitioner implements Partitioner {
    /** About two polls of a writer. With longer runs, a burst would keep one writer busy while the others are idle. */
    static final int RUN_BYTES = 8 << 20;

    static final Duration RUN_TIME = Duration.ofSeconds(1);

    private final Map<String, Run> runs = new HashMap<>();

    private record Run(int number, long begunNanos, long bytes) {}

    @Override
    public int partition(
            String topic,
            @Nullable Object key,
            byte @Nullable [] keyBytes,
            @Nullable Object value,
            byte @Nullable [] valueBytes,
            Cluster cluster) {
        return partition(topic, valueBytes == null ? 0 : valueBytes.length, cluster, System.nanoTime());
    }

    synchronized int partition(String topic, int bytes, Cluster cluster, long nanos) {
        // Receivers that start together should not all choose the same partition.
        Run run = runs.computeIfAbsent(
                topic, first -> new Run(ThreadLocalRandom.current().nextInt(), nanos, 0));
        if (run.bytes() >= RUN_BYTES || nanos - run.begunNanos() >= RUN_TIME.toNanos()) {
            run = new Run(run.number() + 1, nanos, 0);
        }
        runs.put(topic, new Run(run.number(), run.begunNanos(), run.bytes() + bytes));
        List<PartitionInfo> withLeader = cluster.availablePartitionsForTopic(topic);
        List<PartitionInfo> partitions = withLeader.isEmpty() ? cluster.partitionsForTopic(topic) : withLeader;
        return partitions.get(Math.floorMod(run.number(), partitions.size())).partition();
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
