package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.query.request.ValueFormat;
import io.spanledger.store.catalog.TimeText;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** A time with the text that it was sent as. The text is what the cache goes by, so {@code now-1h} has one entry. */
public record RequestedTime(@JsonValue String text, Instant instant) {
    /** Reads a date, or a time without an offset, in the zone. */
    RequestedTime in(ZoneId zone) {
        return TimeText.isRelative(text)
                ? this
                : new RequestedTime(text, TimeText.parse(text, instant, zone).orElse(instant));
    }

    static final class Format implements ValueFormat<RequestedTime> {
        @Override
        public Optional<RequestedTime> parse(String text, Instant now) {
            return TimeText.parse(text, now).map(instant -> new RequestedTime(text, instant));
        }

        @Override
        public String expected() {
            return TimeText.FORMS;
        }

        @Override
        public List<String> jsonTypes() {
            return List.of("string", "integer");
        }
    }
}
