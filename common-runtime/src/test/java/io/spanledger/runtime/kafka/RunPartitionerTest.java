package io.spanledger.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.PartitionInfo;
import org.junit.jupiter.api.Test;

class RunPartitionerTest {
    private static final Node BROKER = new Node(1, "localhost", 1);

    private final RunPartitioner partitioner = new RunPartitioner();

    @Test
    void aRunEndsAtItsSizeAndEveryPartitionGetsOne() {
        List<Integer> chosen = IntStream.range(0, 12)
                .mapToObj(record -> partitioner.partition(
                        Topics.RAW, RunPartitioner.RUN_BYTES / 4, cluster(BROKER, BROKER, BROKER), 0))
                .toList();

        assertThat(Stream.of(0, 4, 8).map(first -> Set.copyOf(chosen.subList(first, first + 4))))
                .containsExactlyInAnyOrder(Set.of(0), Set.of(1), Set.of(2));
    }

    @Test
    void aRunOfSmallRecordsEndsAtItsTime() {
        long end = RunPartitioner.RUN_TIME.toNanos();
        int first = partitioner.partition(Topics.RAW, 1, cluster(BROKER, BROKER), 0);

        assertThat(partitioner.partition(Topics.RAW, 1, cluster(BROKER, BROKER), end - 1))
                .isEqualTo(first);
        assertThat(partitioner.partition(Topics.RAW, 1, cluster(BROKER, BROKER), end))
                .isEqualTo(1 - first);
    }

    @Test
    void aPartitionWithoutALeaderGetsNoRunUnlessNoneHasOne() {
        for (int run = 0; run < 4; run++) {
            assertThat(partitioner.partition(Topics.RAW, RunPartitioner.RUN_BYTES, cluster(null, BROKER, null), 0))
                    .isEqualTo(1);
        }
        assertThat(partitioner.partition(Topics.RAW, 1, cluster(null, null), 0)).isIn(0, 1);
    }

    private static Cluster cluster(Node... leaders) {
        List<PartitionInfo> partitions = IntStream.range(0, leaders.length)
                .mapToObj(i -> new PartitionInfo(Topics.RAW, i, leaders[i], new Node[0], new Node[0]))
                .toList();
        return new Cluster("test", List.of(BROKER), partitions, Set.of(), Set.of());
    }
}
