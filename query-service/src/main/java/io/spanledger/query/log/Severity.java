package io.spanledger.query.log;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.query.request.ValueFormat;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A level of severity. OTLP gives each four numbers, from 1 on. */
public enum Severity {
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL;

    static @Nullable Severity ofNumber(long number) {
        return number >= 1 && number <= 24 ? values()[(int) (number - 1) / 4] : null;
    }

    @JsonValue
    public String key() {
        return name();
    }

    /** A number, or the name of a level, which stands for its lowest number. */
    static final class Format implements ValueFormat<Long> {
        private static final List<String> NAMES =
                Arrays.stream(values()).map(Severity::name).toList();

        @Override
        public Optional<Long> parse(String text, Instant now) {
            int level = NAMES.indexOf(text.toUpperCase(Locale.ROOT).replace("WARNING", "WARN"));
            return level >= 0
                    ? Optional.of(4L * level + 1)
                    : Optional.of(text)
                            .filter(digits -> digits.matches("[1-9]|1\\d|2[0-4]"))
                            .map(Long::valueOf);
        }

        @Override
        public String expected() {
            return "a number from 1 to 24, or one of " + String.join(", ", NAMES);
        }
    }
}
