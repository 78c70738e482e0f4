package io.spanledger.standalone.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.CompletionException;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import kafka.server.ControllerApis;
import org.apache.kafka.common.errors.NotControllerException;
import org.junit.jupiter.api.Test;

class ElectionNoiseTest {
    private final Throwable tooEarly = new CompletionException(new NotControllerException("Not yet."));

    @Test
    void aRefusalBeforeTheControllerIsActiveIsNotShown() {
        assertThat(isShown(ControllerApis.class, tooEarly)).isFalse();
    }

    @Test
    void otherErrorsAreShown() {
        assertThat(isShown(ControllerApis.class, new CompletionException(new IOException("Disk full."))))
                .isTrue();
        assertThat(isShown(ControllerApis.class, null)).isTrue();
        assertThat(isShown(EmbeddedKafka.class, tooEarly)).isTrue();
    }

    private static boolean isShown(Class<?> source, Throwable thrown) {
        LogRecord record = new LogRecord(Level.SEVERE, "Unexpected error");
        record.setLoggerName(source.getName());
        record.setThrown(thrown);
        return new ElectionNoise().isLoggable(record);
    }
}
