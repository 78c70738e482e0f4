package io.spanledger.query.request;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A name from the IANA time zone database, in any case. */
public final class TimeZoneFormat implements ValueFormat<ZoneId> {
    /** What the parameter {@code timezone} of a report does. */
    public static final String DESCRIPTION =
            "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset.";

    private static final Map<String, String> BY_LOWER_CASE = ZoneId.getAvailableZoneIds().stream()
            .collect(Collectors.toMap(name -> name.toLowerCase(Locale.ROOT), name -> name));

    @Override
    public Optional<ZoneId> parse(String text, Instant now) {
        // A space is a plus sign that was not escaped in the URL.
        return Optional.ofNullable(
                        BY_LOWER_CASE.get(text.strip().replace(' ', '+').toLowerCase(Locale.ROOT)))
                .map(ZoneId::of);
    }

    @Override
    public String expected() {
        return "an IANA time zone, such as UTC, Europe/Berlin or America/New_York";
    }
}
