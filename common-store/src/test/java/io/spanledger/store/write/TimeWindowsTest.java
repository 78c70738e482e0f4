package io.spanledger.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeWindowsTest {
    @Test
    void includesJustTheMomentsThatWereAdded() {
        Random random = new Random(3);
        for (int round = 0; round < 50; round++) {
            TimeWindows windows = new TimeWindows();
            Set<Integer> added = new HashSet<>();
            for (int i = 0; i < 6; i++) {
                int from = random.nextInt(100);
                int to = from + random.nextInt(20);
                windows.add(Instant.ofEpochSecond(from), Instant.ofEpochSecond(to));
                IntStream.rangeClosed(from, to).forEach(added::add);
            }
            assertThat(IntStream.range(0, 130).filter(second -> windows.includes(Instant.ofEpochSecond(second))))
                    .containsExactlyInAnyOrderElementsOf(added);
        }
    }
}
