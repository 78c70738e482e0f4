package io.spanledger.store.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTextTest {
    private static final Instant NOW = Instant.parse("2026-06-15T12:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "2026-01-31T12:00:00.123456Z, 2026-01-31T12:00:00.123456Z",
        "2026-01-31T12:00:00+05:30, 2026-01-31T06:30:00Z",
        "2026-01-31T12:00:00 05:30, 2026-01-31T06:30:00Z",
        "2026-01-31T12:00:00-0800, 2026-01-31T20:00:00Z",
        "2026-01-31t12:00-08, 2026-01-31T20:00:00Z",
        "2026-01-31 12:00:00, 2026-01-31T12:00:00Z",
        "2026-01-31, 2026-01-31T00:00:00Z",
        "1769860800001, 2026-01-31T12:00:00.001Z",
        "now, 2026-06-15T12:00:00Z",
        "now-90m, 2026-06-15T10:30:00Z",
        "now+1w, 2026-06-22T12:00:00Z"
    })
    void reads(String text, Instant expected) {
        assertThat(TimeText.parse(text, NOW)).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2026-02-30", "01/02/2026", "now-1x", "now-999999999w", "999999999999999", "+99999-01-01", "soon"
            })
    void refuses(String text) {
        assertThat(TimeText.parse(text, NOW)).isEmpty();
    }
}
