package io.spanledger.model.span;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Who describes a call. Two of them may describe the same call, even in different traces. */
public enum Reporter {
    /** A coding agent's log record, which says more than its span does. It is in a trace that Spanledger made up. */
    AGENT_LOG,
    /** A span of the application. */
    APPLICATION,
    /** Any other log record without a trace id. */
    UNTRACED_LOG,
    /** A span of a gateway, such as LiteLLM. */
    GATEWAY,
    /** A log record in the application's trace. */
    TRACED_LOG;

    /** The application, for null and for any word that is unknown. */
    public static Reporter ofKey(@Nullable String key) {
        return key == null
                ? APPLICATION
                : Arrays.stream(values())
                        .filter(reporter -> reporter.key().equals(key))
                        .findFirst()
                        .orElse(APPLICATION);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the application's own trace may describe the same call, and be another trace than this one. */
    public boolean isOutsideApplication() {
        return this != APPLICATION && this != TRACED_LOG;
    }
}
