package io.spanledger.model.savings;

import static java.util.stream.Collectors.groupingBy;

import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds what calls could have saved. No dollar is claimed twice: a call that need not have been made is claimed whole, and
 * the caching of the others is judged without it.
 */
public final class SavingsFinder {
    /** No provider's cache that is known keeps an entry for longer after its last use. */
    public static final Duration LONGEST_CACHE_LIFETIME = Duration.ofHours(1);

    private static final Duration REPEAT_WINDOW = Duration.ofHours(1);

    private final List<Saving> savings = new ArrayList<>();

    private record Request(long hash, long inputTokens) {}

    private SavingsFinder() {}

    /**
     * Takes the calls in any order.
     *
     * @param otherReads the cache reads of calls that are not examined, such as those that a filter leaves out
     * @param readsKnownUntil a write that lives longer than this may still be read
     */
    public static List<Saving> find(List<ExaminedCall> calls, List<CacheRead> otherReads, Instant readsKnownUntil) {
        SavingsFinder finder = new SavingsFinder();
        Map<ExaminedCall.Endpoint, List<CacheRead>> reads = Stream.concat(
                        calls.stream().filter(call -> call.cacheRead > 0).map(CacheRead::of), otherReads.stream())
                .sorted(Comparator.comparing(CacheRead::start))
                .collect(groupingBy(CacheRead::endpoint));
        calls.stream()
                .sorted(Comparator.comparing(ExaminedCall::start))
                .collect(groupingBy(call -> call.endpoint))
                .forEach((endpoint, ofModel) -> {
                    List<ExaminedCall> needed = finder.claimNeedlessCalls(ofModel);
                    Optional.ofNullable(endpoint.model())
                            .flatMap(CacheRule::of)
                            .ifPresent(rule -> finder.claimCaching(
                                    rule, needed, reads.getOrDefault(endpoint, List.of()), readsKnownUntil));
                });
        return finder.savings;
    }

    /** Returns the other calls. */
    private List<ExaminedCall> claimNeedlessCalls(List<ExaminedCall> calls) {
        List<ExaminedCall> needed = new ArrayList<>();
        Map<Request, Instant> lastSent = new HashMap<>();
        for (ExaminedCall call : calls) {
            if (call.lacksCacheCounts) {
                continue;
            }
            if (call.inFailedTrace) {
                claim(SavingKind.FAILED_TRACES, call, call.cost);
            } else if (isRepeat(call, lastSent)) {
                claim(SavingKind.REPEATED_REQUEST, call, call.cost);
            } else {
                needed.add(call);
            }
        }
        return needed;
    }

    private static boolean isRepeat(ExaminedCall call, Map<Request, Instant> lastSent) {
        Long hash = call.prompt.request();
        if (hash == null || call.failed) {
            return false;
        }
        // An SDK may cut long texts, and then only the count tells two requests apart.
        Instant before = lastSent.put(new Request(hash, call.input), call.start);
        return before != null && !before.plus(REPEAT_WINDOW).isBefore(call.start);
    }

    private void claimCaching(CacheRule rule, List<ExaminedCall> calls, List<CacheRead> reads, Instant knownUntil) {
        Map<ExaminedCall, Long> unused = UnusedCacheWrites.tokens(rule, calls, reads, knownUntil);
        unused.forEach((call, tokens) -> claim(
                SavingKind.UNUSED_CACHE_WRITE, call, call.rates.paidPremium().multiply(BigDecimal.valueOf(tokens))));
        PrefixCacheSimulation cache = new PrefixCacheSimulation(rule);
        for (ExaminedCall call : calls) {
            if (call.reportsCache && !call.failed) {
                claim(SavingKind.UNCACHED_PREFIX, call, cache.send(call, unused.getOrDefault(call, 0L)));
            }
        }
    }

    private void claim(SavingKind kind, ExaminedCall call, BigDecimal exact) {
        BigDecimal amount = Money.round(exact);
        if (amount.signum() > 0) {
            savings.add(new Saving(kind, amount, call.endpoint, call.traceId, call.spanId, call.start));
        }
    }
}
