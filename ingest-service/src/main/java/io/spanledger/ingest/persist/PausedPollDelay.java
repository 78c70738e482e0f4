package io.spanledger.ingest.persist;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.jboss.logging.Logger;

/**
 * While a writer is behind, SmallRye pauses its consumer and polls it every 2 ms all the same, just when the cores are
 * needed. It has no setting for that, so this keeps the polling thread of a paused consumer asleep most of the time.
 */
@Singleton
class PausedPollDelay {
    private static final Logger LOG = Logger.getLogger(PausedPollDelay.class);

    /** Far shorter than the writing of a full batch, during which the next one is fetched. */
    private static final Duration SLEEP = Duration.ofMillis(30);

    private static final Duration BETWEEN_SLEEPS = Duration.ofMillis(3);

    private List<Cancellable> subscriptions = List.of();

    void start(@Observes @Priority(Interceptor.Priority.LIBRARY_AFTER) StartupEvent start, KafkaClientService kafka) {
        subscriptions = kafka.getConsumerChannels().stream()
                .flatMap(channel -> kafka.getConsumers(channel).stream())
                .map(PausedPollDelay::apply)
                .toList();
    }

    void stop(@Observes ShutdownEvent stop) {
        subscriptions.forEach(Cancellable::cancel);
    }

    private static Cancellable apply(KafkaConsumer<?, ?> consumer) {
        return consumer.runOnPollingThread(PausedPollDelay::sleepIfPaused)
                .repeat()
                .withDelay(BETWEEN_SLEEPS)
                .indefinitely()
                .subscribe()
                .with(slept -> {}, closed -> LOG.debug("A consumer has ended", closed));
    }

    private static void sleepIfPaused(Consumer<?, ?> consumer) {
        if (!consumer.paused().isEmpty()) {
            LockSupport.parkNanos(SLEEP.toNanos());
        }
    }
}
