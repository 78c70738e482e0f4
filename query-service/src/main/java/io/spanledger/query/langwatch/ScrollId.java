package io.spanledger.query.langwatch;

import io.spanledger.query.error.ApiError;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Sort;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a search carries from page to page.
 *
 * @param watermark a trace that changes at or after this version belongs to the next pull
 * @param cursor where the page before ended
 */
record ScrollId(long watermark, long totalHits, Cursor cursor) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})\\.(\\d{1,18})\\.(.+)");

    static ScrollId decode(String text, List<Sort> order) {
        Matcher parts = FORM.matcher(text);
        Optional<Cursor> cursor = parts.matches() ? Cursor.decode(parts.group(3), order) : Optional.empty();
        return cursor.map(found -> new ScrollId(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)), found))
                .orElseThrow(
                        () -> ApiError.invalidValue("scrollId", text, "the pagination.scrollId of the page before"));
    }

    static String encode(long watermark, long totalHits, String cursor) {
        return watermark + "." + totalHits + "." + cursor;
    }
}
