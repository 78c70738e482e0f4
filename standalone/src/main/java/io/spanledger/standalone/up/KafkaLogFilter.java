package io.spanledger.standalone.up;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.apache.kafka.common.errors.NotControllerException;

/** Keeps off the terminal what the embedded Kafka says on any healthy start. The log file still has it. */
@LoggingFilter(name = "kafka-noise")
public final class KafkaLogFilter implements Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
        return !isStartWarning(record) && !isEarlyRequest(record);
    }

    /** It warns that it takes office, and that it recovers its logs. */
    private static boolean isStartWarning(LogRecord record) {
        return String.valueOf(record.getLoggerName()).startsWith("org.apache.kafka.")
                && record.getLevel().intValue() < Level.SEVERE.intValue()
                && !KafkaStartupWait.wasOpenAt(record.getInstant());
    }

    /** The node may ask itself for something between winning its election and taking office. It asks again. */
    private static boolean isEarlyRequest(LogRecord record) {
        Throwable thrown = record.getThrown();
        return "kafka.server.ControllerApis".equals(record.getLoggerName())
                && thrown != null
                && thrown.getCause() instanceof NotControllerException;
    }
}
