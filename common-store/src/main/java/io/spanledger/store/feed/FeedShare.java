package io.spanledger.store.feed;

import io.spanledger.store.sql.Sql;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The slices of the change feed that one transaction has locked.
 *
 * @param positions for each of those slices, the version below which its changes have been handled
 * @param watermark every change with a lower version is committed
 */
public record FeedShare(Map<Integer, Long> positions, long watermark) {
    /** As many as a follower has rows in {@code feed_slices}. */
    public static final int SLICES = 16;

    private static final Sql UNHANDLED = Sql.of(":version >= (:starts::bigint[])[(uuid_hash(:id) & :mask) + 1]")
            .with("mask", Sql.literal(SLICES - 1));

    /** The lowest of the positions. */
    public long from() {
        return Collections.min(positions.values());
    }

    /** The condition that a row is in one of these slices, and has not been handled. One scan then serves all of them. */
    public Sql unhandled(Sql id, Sql version) {
        List<Long> starts = IntStream.range(0, SLICES)
                .mapToObj(slice -> positions.getOrDefault(slice, Long.MAX_VALUE))
                .toList();
        return UNHANDLED.with("starts", starts).with("id", id).with("version", version);
    }

    /** Changes that must stay in one order, whatever their ids, belong to the first slice. Without it, this is after any version. */
    public long firstSlicePosition() {
        return positions.getOrDefault(0, Long.MAX_VALUE);
    }
}
