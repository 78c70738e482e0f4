package io.spanledger.standalone.embedded;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.apache.kafka.common.errors.NotControllerException;

/**
 * Keeps a harmless error off the terminal. The embedded Kafka node may ask itself for something between winning its
 * election and taking office. It refuses, logs a stack trace, and asks again.
 */
@LoggingFilter(name = "election-noise")
public final class ElectionNoise implements Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
        Throwable thrown = record.getThrown();
        return !("kafka.server.ControllerApis".equals(record.getLoggerName())
                && thrown != null
                && thrown.getCause() instanceof NotControllerException);
    }
}
