package io.spanledger.model.accounting;

import io.spanledger.model.dialect.Providers;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the descriptions that different {@link Reporter}s give of one call, where no span links them: by their response
 * id, or else by their counts and their time. The result does not depend on the order of the descriptions.
 */
public final class CallMatcher {
    /** No two descriptions of one call are further apart. It allows for clocks that differ. */
    public static final Duration MAX_DISTANCE = Duration.ofMinutes(1);

    /** A description is compared with this many of those nearest in time, so that a busy session takes no quadratic time. */
    private static final int MAX_COMPARED = 64;

    static final Duration NEAR = Duration.ofSeconds(10);
    private static final Duration ADJACENT = Duration.ofSeconds(2);

    private static final Comparator<Description> BY_END = Comparator.<Description, Instant>comparing(
                    one -> one.call().end())
            .thenComparing(Description::traceId)
            .thenComparing(one -> one.call().spanId());

    private CallMatcher() {}

    /** A call as one trace has it. */
    public record Description(UUID traceId, SpanOutline call) {
        Reporter reporter() {
            return call.facts().hints().reporter();
        }

        private Labels labels() {
            return call.facts().labels();
        }
    }

    /** From the strongest to the weakest. */
    private enum Evidence {
        RESPONSE_ID(MAX_DISTANCE, one -> one.labels().get(Label.RESPONSE_ID)),
        COUNTS(NEAR, one -> countsKey(one.call().facts().usage())),
        SESSION(ADJACENT, one -> one.labels().get(Label.SESSION_ID)),
        TRACE(ADJACENT, Description::traceId);

        private final Duration maxDistance;

        @SuppressWarnings("ImmutableEnumChecker") // The function has no state.
        private final Key key;

        Evidence(Duration maxDistance, Key key) {
            this.maxDistance = maxDistance;
            this.key = key;
        }
    }

    private interface Key {
        @Nullable
        Object of(Description description);
    }

    private record Pair(Evidence evidence, Duration apart, int first, int second) {}

    /** The same for two calls with the same input and output. Null without counts. */
    public static @Nullable Long countsKey(Usage usage) {
        return usage.isEmpty() ? null : usage.get(TokenType.INPUT) << 32 | usage.get(TokenType.OUTPUT);
    }

    /** How far apart two descriptions with these counts may be. Many calls without output have the same count. */
    public static Duration maxDistance(long countsKey) {
        return (int) countsKey == 0 ? ADJACENT : NEAR;
    }

    /** The groups that describe one call each. The first of a group is the one to count it under. */
    static List<List<Description>> groups(List<Description> unordered, BiPredicate<Description, Description> mayPair) {
        List<Description> all = unordered.stream().sorted(BY_END).toList();
        List<Pair> pairs = new ArrayList<>();
        for (Evidence evidence : Evidence.values()) {
            addPairs(evidence, all, mayPair, pairs);
        }
        pairs.sort(Comparator.comparing(Pair::evidence)
                .thenComparing(Pair::apart)
                .thenComparing(Pair::first)
                .thenComparing(Pair::second));
        List<List<Integer>> groupOf = new ArrayList<>();
        IntStream.range(0, all.size()).forEach(i -> groupOf.add(List.of(i)));
        for (Pair pair : pairs) {
            List<Integer> one = groupOf.get(pair.first());
            List<Integer> other = groupOf.get(pair.second());
            if (!one.equals(other)
                    && one.stream().allMatch(a -> other.stream().allMatch(b -> canShareCall(all.get(a), all.get(b))))) {
                List<Integer> joined =
                        Stream.concat(one.stream(), other.stream()).toList();
                joined.forEach(member -> groupOf.set(member, joined));
            }
        }
        return groupOf.stream()
                .filter(group -> group.size() > 1)
                .distinct()
                .map(group -> group.stream()
                        .map(all::get)
                        .sorted(Comparator.comparing(Description::reporter)
                                .thenComparing(one -> one.call().start())
                                .thenComparing(BY_END))
                        .toList())
                .toList();
    }

    private static void addPairs(
            Evidence evidence, List<Description> all, BiPredicate<Description, Description> mayPair, List<Pair> pairs) {
        Map<Object, List<Integer>> earlierByKey = new HashMap<>();
        for (int second = 0; second < all.size(); second++) {
            Description later = all.get(second);
            Object key = evidence.key.of(later);
            if (key == null) {
                continue;
            }
            List<Integer> earlier = earlierByKey.computeIfAbsent(key, absent -> new ArrayList<>());
            for (int first : earlier.subList(Math.max(0, earlier.size() - MAX_COMPARED), earlier.size())) {
                Description one = all.get(first);
                if (Duration.between(one.call().end(), later.call().start()).compareTo(evidence.maxDistance) <= 0
                        && canShareCall(one, later)
                        && mayPair.test(one, later)
                        && agree(evidence, one, later)) {
                    pairs.add(new Pair(
                            evidence,
                            Duration.between(one.call().end(), later.call().end()),
                            first,
                            second));
                }
            }
            earlier.add(second);
        }
    }

    /** A reporter describes a call once. But one gateway may call another, and both then have the response's id. */
    private static boolean canShareCall(Description one, Description other) {
        if (one.reporter() != other.reporter()) {
            return true;
        }
        return one.reporter() == Reporter.GATEWAY
                && !one.call().facts().hints().cacheHit()
                && !other.call().facts().hints().cacheHit()
                && one.labels().get(Label.RESPONSE_ID) != null
                && !differ(Label.RESPONSE_ID, one, other)
                && other.labels().get(Label.RESPONSE_ID) != null;
    }

    private static boolean agree(Evidence evidence, Description one, Description other) {
        SpanFacts a = one.call().facts();
        SpanFacts b = other.call().facts();
        if (evidence == Evidence.RESPONSE_ID) {
            return true;
        }
        if (differ(Label.RESPONSE_ID, one, other) || a.failed() != b.failed()) {
            return false;
        }
        // A gateway has its own names for models, users and sessions.
        if (one.reporter() == Reporter.GATEWAY || other.reporter() == Reporter.GATEWAY) {
            return evidence == Evidence.COUNTS && (a.usage().get(TokenType.OUTPUT) > 0 || isSameEmbedding(one, other));
        }
        // A coding agent's log record may count input that its span leaves out, such as what a built-in tool fetched.
        boolean loggedByAgent = one.reporter() == Reporter.AGENT_LOG || other.reporter() == Reporter.AGENT_LOG;
        return !differ(Label.SESSION_ID, one, other)
                && !differ(Label.USER_ID, one, other)
                && !ModelFamilies.differ(a.labels(), b.labels())
                && (a.usage().isEmpty()
                        || b.usage().isEmpty()
                        || a.usage().matches(b.usage())
                        || (loggedByAgent && a.usage().resembles(b.usage())));
    }

    /** One count is weak evidence, so the two must be close in time, and of one model unless a name is an alias. */
    private static boolean isSameEmbedding(Description earlier, Description later) {
        return Duration.between(earlier.call().end(), later.call().start()).compareTo(ADJACENT) <= 0
                && (!ModelFamilies.differ(earlier.labels(), later.labels())
                        || Stream.of(earlier, later)
                                .anyMatch(one -> one.reporter() != Reporter.GATEWAY
                                        && Providers.ofModel(one.labels().model()) == null));
    }

    private static boolean differ(Label label, Description one, Description other) {
        String mine = one.labels().get(label);
        String theirs = other.labels().get(label);
        return mine != null && theirs != null && !mine.equals(theirs);
    }
}
