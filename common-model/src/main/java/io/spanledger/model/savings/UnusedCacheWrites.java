package io.spanledger.model.savings;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Matches one model's cache reads with the writes before them, to find the written tokens that were never read. */
final class UnusedCacheWrites {
    /** A read is compared with this many writes at most. Older ones are taken to have been read. */
    private static final int MAX_OPEN_WRITES = 1000;

    private final CacheRule rule;
    private final Map<ExaminedCall, Long> unread = new HashMap<>();
    private final Deque<ExaminedCall> open = new ArrayDeque<>();

    private UnusedCacheWrites(CacheRule rule) {
        this.rule = rule;
    }

    /** Takes both lists in order of start. Leaves out the writes that outlive what is known of the reads. */
    static Map<ExaminedCall, Long> tokens(
            CacheRule rule, List<ExaminedCall> calls, List<CacheRead> reads, Instant knownUntil) {
        UnusedCacheWrites writes = new UnusedCacheWrites(rule);
        Deque<ExaminedCall> coming = new ArrayDeque<>();
        for (ExaminedCall call : calls) {
            if (call.writesCache() && writes.expiry(call).isBefore(knownUntil)) {
                coming.add(call);
                writes.unread.put(call, call.cacheWrite);
            }
        }
        for (CacheRead read : reads) {
            while (!coming.isEmpty() && coming.getFirst().start.isBefore(read.start())) {
                writes.open.add(coming.removeFirst());
            }
            writes.apply(read);
        }
        return writes.unread;
    }

    private void apply(CacheRead read) {
        open.removeIf(write -> expiry(write).isBefore(read.start()));
        while (open.size() > MAX_OPEN_WRITES) {
            unread.remove(open.removeFirst());
        }
        boolean explained = false;
        for (ExaminedCall write : open) {
            int shared = write.prompt.sharedPieces(read.prompt());
            if (shared > 0) {
                explained = true;
                if (write.prefixTokens(shared) > write.cacheRead
                        || shared == write.prompt.pieces()
                        || endsAlike(write, read)) {
                    markRead(write, read);
                }
            }
        }
        for (ExaminedCall write : open) {
            boolean comparable = write.hasContents() && read.prompt().pieces() > 0;
            // The contents may lack what is cached, such as the tools. Without them, only the counts can tell.
            if (comparable
                    ? !explained && endsAlike(write, read)
                    : read.tokens() <= write.cacheRead + write.cacheWrite) {
                markRead(write, read);
            }
        }
        open.removeIf(write -> !unread.containsKey(write));
    }

    private static boolean endsAlike(ExaminedCall write, CacheRead read) {
        return read.tokens() == write.cacheRead + write.cacheWrite;
    }

    /** The written tokens follow those that the writing call read. */
    private void markRead(ExaminedCall write, CacheRead read) {
        long beyondRead = write.cacheRead + write.cacheWrite - read.tokens();
        unread.computeIfPresent(
                write, (same, tokens) -> beyondRead <= 0 ? null : Long.valueOf(Math.min(tokens, beyondRead)));
    }

    private Instant expiry(ExaminedCall write) {
        return write.responded.plus(write.writesForAnHour ? SavingsFinder.LONGEST_CACHE_LIFETIME : rule.lifetime());
    }
}
