package io.spanledger.store.alert;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;

/** A day, week or month of the calendar. */
public enum Period {
    HOURLY,
    DAILY,
    WEEKLY,
    MONTHLY;

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Interval interval() {
        return switch (this) {
            case HOURLY -> Interval.HOUR;
            case DAILY -> Interval.DAY;
            case WEEKLY -> Interval.WEEK;
            case MONTHLY -> Interval.MONTH;
        };
    }

    public TimeWindow around(Instant time, ZoneId zone) {
        Interval interval = interval().in(zone);
        return new TimeWindow(interval.floor(time), interval.after(time));
    }
}
