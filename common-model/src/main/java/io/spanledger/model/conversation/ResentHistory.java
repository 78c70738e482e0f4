package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.content.Side;
import io.spanledger.model.content.UnpackedText;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.privacy.HiddenContentFilter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Reads the exchanges of stored spans, and recognizes the history that they resend by its stored form. So a message is
 * fetched, unpacked and parsed about once, however often it was sent. The result is that of {@link Exchange#of}.
 */
public final class ResentHistory {
    /** A shorter string is remembered whole. */
    private static final int MIN_LIST = 512;

    private static final int MIN_SHARED = 256;

    /** Agents with histories of their own may alternate, each with several attributes. */
    private static final int RECENT_LISTS = 24;

    /** About what an entry of a map takes beside its texts. */
    private static final int ENTRY_BYTES = 300;

    private final HiddenContentFilter filter;
    private final MessageInterner interner;
    private final Function<UUID, String> pieces;
    private final ItemCache items;
    private final Deque<StoredList> recent = new ArrayDeque<>();
    private final Map<String, String> unpacked = new HashMap<>();
    private long unpackedBytes;

    /** The function must keep giving every piece that {@link #add} has asked for. */
    public ResentHistory(HiddenContentFilter filter, MessageInterner interner, Function<UUID, String> pieces) {
        this.filter = filter;
        this.interner = interner;
        this.pieces = pieces;
        items = new ItemCache(interner);
    }

    /** A span whose pieces are being fetched. Spans are read in the order in which they were added. */
    public interface PendingSpan {
        /** Takes the origin and the log records as the reader may see them. */
        ReadSpan read(Origin origin, List<LogRecord> logs);
    }

    /** The span may lack some of the history that the exchange has. */
    public record ReadSpan(SentSpan abridged, Exchange exchange) {}

    /** Gives the pieces that the span needs, but for most of those that an earlier span has asked for. */
    public PendingSpan add(Span packed, Consumer<UUID> needed) {
        IdentityHashMap<String, StoredList> lists = new IdentityHashMap<>();
        for (KeyValue attribute : packed.getAttributesList()) {
            String stored = attribute.getValue().getStringValue();
            if (stored.length() >= MIN_LIST
                    && PackedSpan.refersToPieces(stored)
                    && occursOnce(attribute.getKey(), packed)) {
                StoredList list = remember(new StoredList(attribute.getKey(), stored));
                list.newPieces(needed);
                lists.put(stored, list);
            }
        }
        PackedSpan.forEachString(packed, stored -> {
            if (PackedSpan.refersToPieces(stored)
                    && !(stored.length() < MIN_LIST ? unpacked.containsKey(stored) : lists.containsKey(stored))) {
                UnpackedText.piecesOf(stored, 0, stored.length(), needed);
            }
        });
        return (origin, logs) -> read(packed, lists, origin, logs);
    }

    /** Roughly the bytes that it holds, beside the pieces and the latest lists. */
    public long size() {
        return unpackedBytes + (long) ENTRY_BYTES * (unpacked.size() + items.size());
    }

    private static boolean occursOnce(String key, Span span) {
        int count = 0;
        for (KeyValue attribute : span.getAttributesList()) {
            count += attribute.getKey().equals(key) ? 1 : 0;
        }
        return count == 1;
    }

    private StoredList remember(StoredList list) {
        StoredList best = null;
        SharedRange longest = new SharedRange(0, 0, MIN_SHARED - 1);
        for (boolean atStart : List.of(true, false)) {
            for (StoredList other : recent) {
                if (other.key.equals(list.key) && !isMost(longest, list)) {
                    SharedRange range = atStart
                            ? SharedRange.atStart(other.stored, list.stored)
                            : SharedRange.atMiddle(other.stored, list.stored);
                    if (range.length() > longest.length()) {
                        best = other;
                        longest = range;
                    }
                }
            }
        }
        if (best != null) {
            list.repeats(best, longest);
            if (isMost(longest, best)) {
                recent.remove(best);
            }
        }
        recent.addFirst(list);
        if (recent.size() > RECENT_LISTS) {
            recent.removeLast();
        }
        return list;
    }

    private static boolean isMost(SharedRange range, StoredList of) {
        return range.length() > of.stored.length() / 4 * 3;
    }

    private ReadSpan read(Span packed, IdentityHashMap<String, StoredList> lists, Origin origin, List<LogRecord> logs) {
        Map<String, StoredList.Value> values = new HashMap<>();
        lists.values().forEach(list -> values.put(list.key, list.read(pieces, items, filter)));
        SentSpan span = visible(packed, origin, stored -> {
            StoredList list = stored.length() < MIN_LIST ? null : lists.get(stored);
            return list == null
                    ? unpack(stored)
                    : requireNonNull(values.get(list.key)).text();
        });
        // An output is hidden with the input if any of its items repeats that, so the filter must see them all.
        if (filter.sides().contains(Side.INPUT)
                && values.keySet().stream().anyMatch(key -> span.attributes().text(key) != null)) {
            return exchange(visible(packed, origin, this::unpack), Map.of(), logs);
        }
        return exchange(span, values, logs);
    }

    private SentSpan visible(Span packed, Origin origin, UnaryOperator<String> unpack) {
        return SentSpan.of(filter.span(PackedSpan.withStrings(packed, unpack), origin), origin);
    }

    private ReadSpan exchange(SentSpan span, Map<String, StoredList.Value> values, List<LogRecord> logs) {
        Exchange exchange = Exchange.of(span, logs, values, items);
        return new ReadSpan(span, interner.intern(exchange.withHidden(filter.sides())));
    }

    private String unpack(String stored) {
        if (!PackedSpan.refersToPieces(stored)) {
            return stored;
        } else if (stored.length() >= MIN_LIST) {
            return UnpackedText.of(stored, pieces);
        }
        return unpacked.computeIfAbsent(stored, absent -> {
            String text = UnpackedText.of(stored, pieces);
            unpackedBytes += text.length();
            return text;
        });
    }
}
