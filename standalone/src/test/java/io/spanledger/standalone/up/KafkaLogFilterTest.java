package io.spanledger.standalone.up;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import kafka.server.ControllerApis;
import org.apache.kafka.common.errors.NotControllerException;
import org.apache.kafka.controller.QuorumController;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KafkaLogFilterTest {
    private final KafkaLogFilter filter = new KafkaLogFilter();
    private final CompletableFuture<Void> kafkaStarted = new CompletableFuture<>();
    private final Throwable tooEarly = new CompletionException(new NotControllerException("Not yet."));

    @BeforeEach
    void kafkaIsStarting() {
        KafkaStartupWait.opensWhen(kafkaStarted);
    }

    @Test
    void aRefusalBeforeTheControllerIsActiveIsNotShown() {
        assertThat(filter.isLoggable(error(ControllerApis.class, tooEarly))).isFalse();
    }

    @Test
    void otherErrorsAreShown() {
        Throwable diskFull = new CompletionException(new IOException("Disk full."));

        assertThat(filter.isLoggable(error(ControllerApis.class, diskFull))).isTrue();
        assertThat(filter.isLoggable(error(ControllerApis.class, null))).isTrue();
        assertThat(filter.isLoggable(error(QuorumController.class, tooEarly))).isTrue();
    }

    @Test
    void kafkasWarningsAreShownOnlyIfMadeAfterItsStart() {
        LogRecord early = warning(QuorumController.class);
        early.setInstant(Instant.now().minusSeconds(1));
        assertThat(filter.isLoggable(early)).isFalse();

        kafkaStarted.complete(null);

        assertThat(filter.isLoggable(early)).isFalse();
        assertThat(filter.isLoggable(warning(QuorumController.class))).isTrue();
    }

    @Test
    void theServicesWarningsAreShownWhileKafkaStarts() {
        assertThat(filter.isLoggable(warning(UpCommand.class))).isTrue();
    }

    @Test
    void aFailedStartDoesNotFailTheFilter() {
        kafkaStarted.completeExceptionally(new IOException("Disk full."));

        assertThat(filter.isLoggable(warning(QuorumController.class))).isFalse();
    }

    private static LogRecord warning(Class<?> source) {
        LogRecord record = new LogRecord(Level.WARNING, "Something happened");
        record.setLoggerName(source.getName());
        return record;
    }

    private static LogRecord error(Class<?> source, Throwable thrown) {
        LogRecord record = warning(source);
        record.setLevel(Level.SEVERE);
        record.setThrown(thrown);
        return record;
    }
}
