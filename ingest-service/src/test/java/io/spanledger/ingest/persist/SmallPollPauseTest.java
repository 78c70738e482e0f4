package io.spanledger.ingest.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SmallPollPauseTest {
    private static final Duration QUICK = Duration.ofMillis(10);

    @Test
    void pausesOnlyAfterManySmallRecordsThatWereWrittenQuickly() {
        assertThat(SmallPollPause.after(20, 80_000, QUICK)).isEqualTo(Duration.ofMillis(90));

        assertThat(SmallPollPause.after(1, 4_000, QUICK)).isZero();
        assertThat(SmallPollPause.after(1_000, 4_000_000, QUICK)).isZero();
        assertThat(SmallPollPause.after(20, 80_000, Duration.ofSeconds(1))).isZero();
    }
}
