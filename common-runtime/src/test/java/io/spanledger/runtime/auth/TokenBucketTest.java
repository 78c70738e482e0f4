package io.spanledger.runtime.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TokenBucketTest {
    private Duration now = Duration.ZERO;
    private final TokenBucket bucket = new TokenBucket(60, 2, () -> now.toNanos());

    @Test
    void allowsABurstAndARefusalCostsNothing() {
        assertThat(List.of(bucket.take(), bucket.take(), bucket.take(), bucket.take()))
                .containsExactly(2.0, 1.0, 0.0, 0.0);

        now = Duration.ofMillis(1_500);
        assertThat(bucket.take()).isCloseTo(1.5, within(1e-9));
        assertThat(bucket.take()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void neverFillsBeyondItsCapacity() {
        bucket.take();
        now = Duration.ofDays(1);

        assertThat(bucket.level()).isEqualTo(2);
    }
}
