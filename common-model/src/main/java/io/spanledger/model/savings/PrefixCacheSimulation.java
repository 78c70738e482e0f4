package io.spanledger.model.savings;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Plays one model's calls through a cache that keeps every prefix, to see what each could have read from it. */
final class PrefixCacheSimulation {
    private final CacheRule rule;

    /** By the hash of a prefix, the one that was used longest ago first. */
    private final Map<Long, Entry> entries = new LinkedHashMap<>();

    /** A call that first sent some prefixes, and how many of its tokens need no further write. */
    private static final class Source {
        private final ExaminedCall call;
        private long cached;

        Source(ExaminedCall call, long cached) {
            this.call = call;
            this.cached = cached;
        }
    }

    private record Entry(Source source, Instant lastUse) {}

    PrefixCacheSimulation(CacheRule rule) {
        this.rule = rule;
    }

    /**
     * Takes the calls in order of start, and returns what this one could have saved, net of the write that it needs. The
     * unused part of its own write is claimed elsewhere, and so counts as not made.
     */
    BigDecimal send(ExaminedCall call, long unusedWrite) {
        expire(call.start.minus(rule.lifetime()));
        Source self = new Source(call, call.cacheRead + call.cacheWrite - unusedWrite);
        BigDecimal saving = BigDecimal.ZERO;
        for (int pieces = call.prompt.pieces(); pieces > 0; pieces--) {
            Entry entry = entries.get(call.prompt.hash(pieces));
            // A provider's entry is there only once the response to its first request has begun.
            if (entry != null && !entry.source().call.responded.isAfter(call.start)) {
                saving = read(self, entry.source(), pieces);
                break;
            }
        }
        for (int pieces = 1; pieces <= call.prompt.pieces(); pieces++) {
            Entry earlier = entries.remove(call.prompt.hash(pieces));
            entries.put(call.prompt.hash(pieces), new Entry(earlier == null ? self : earlier.source(), call.start));
        }
        return saving;
    }

    private BigDecimal read(Source reader, Source source, int pieces) {
        ExaminedCall call = reader.call;
        long sourceTokens = source.call.prefixTokens(pieces);
        // The tokens of a whole earlier request are known. Of two estimates, the lower is taken.
        long shared = rule.cacheable(
                Math.min(sourceTokens, pieces == source.call.prompt.pieces() ? call.input : call.prefixTokens(pieces)));
        long cached = call.cacheRead + call.cacheWrite;
        long missed = shared - cached;
        // Where the call did use the cache, a small rest is more likely an error of the estimate.
        if (missed <= 0 || (cached > 0 && missed < Math.max(rule.minTokens(), shared / 10))) {
            return BigDecimal.ZERO;
        }
        long toWrite = Math.max(0, shared - source.cached);
        BigDecimal net = call.rates
                .readSaving()
                .multiply(BigDecimal.valueOf(missed))
                .subtract(source.call.rates.writePremium().multiply(BigDecimal.valueOf(toWrite)));
        if (net.signum() > 0) {
            source.cached += toWrite;
            reader.cached = shared;
        }
        return net;
    }

    private void expire(Instant before) {
        var oldestFirst = entries.values().iterator();
        while (oldestFirst.hasNext() && oldestFirst.next().lastUse().isBefore(before)) {
            oldestFirst.remove();
        }
    }
}
