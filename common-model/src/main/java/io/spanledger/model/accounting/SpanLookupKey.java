package io.spanledger.model.accounting;

/**
 * A key under which a span of a large trace is listed, or by which such spans are looked up. A lookup finds the spans
 * that are listed under its hash with a range of time that overlaps its own.
 *
 * @param from microseconds since 1970, included as {@code to} is
 */
public record SpanLookupKey(long hash, long from, long to) {
    public boolean overlaps(SpanLookupKey other) {
        return hash == other.hash && from <= other.to && other.from <= to;
    }
}
