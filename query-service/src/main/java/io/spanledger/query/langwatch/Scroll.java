package io.spanledger.query.langwatch;

import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Sort;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a scroll id carries from page to page.
 *
 * @param watermark a trace that changes at or after this version belongs to the next pull
 * @param cursor where the page before ended
 */
record Scroll(long watermark, long total, Cursor cursor) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})\\.(\\d{1,18})\\.(.+)");

    static Optional<Scroll> decode(String id, List<Sort> order) {
        Matcher parts = FORM.matcher(id);
        return parts.matches()
                ? Cursor.decode(parts.group(3), order)
                        .map(cursor ->
                                new Scroll(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)), cursor))
                : Optional.empty();
    }

    static String encode(long watermark, long total, String cursor) {
        return watermark + "." + total + "." + cursor;
    }
}
