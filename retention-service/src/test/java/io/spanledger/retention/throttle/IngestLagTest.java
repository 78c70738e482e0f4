package io.spanledger.retention.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class IngestLagTest {
    private final AtomicLong clock = new AtomicLong();

    @Test
    void anAnswerIsSharedFromWhenItCameHoweverLongItTook() {
        AtomicLong asked = new AtomicLong();
        IngestLag lag = new IngestLag(
                () -> {
                    clock.addAndGet(2 * IngestLag.SHARED_FOR.toNanos());
                    return Uni.createFrom().item(asked.incrementAndGet());
                },
                clock::get);

        assertThat(List.of(lag.getAsLong(), lag.getAsLong())).containsExactly(1L, 1L);
        clock.addAndGet(IngestLag.SHARED_FOR.toNanos());
        assertThat(lag.getAsLong()).isEqualTo(2);
    }

    @Test
    void thereIsNoLagWhileKafkaFails() {
        assertThat(new IngestLag(() -> Uni.createFrom().failure(new IOException("away")), clock::get).getAsLong())
                .isZero();
    }
}
