package io.spanledger.ingest.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class GroupedAppendsTest {
    @Test
    void eachRequestGetsItsOwnAnswerThoughAnEarlierOneNeverDoes() {
        try (GroupedAppends appends = new GroupedAppends()) {
            CompletableFuture<Void> stuck = appends.add(CompletableFuture::new);
            CompletableFuture<Void> refused =
                    appends.add(() -> CompletableFuture.failedFuture(new IOException("refused")));
            CompletableFuture<Void> broken = appends.add(() -> {
                throw new IllegalStateException("broken");
            });

            assertThat(refused)
                    .failsWithin(Duration.ofMinutes(1))
                    .withThrowableThat()
                    .withMessageContaining("refused");
            assertThat(broken)
                    .failsWithin(Duration.ofMinutes(1))
                    .withThrowableThat()
                    .withMessageContaining("broken");
            assertThat(appends.add(() -> CompletableFuture.completedFuture(null)))
                    .succeedsWithin(Duration.ofMinutes(1));
            assertThat(stuck).isNotDone();
        }
    }
}
