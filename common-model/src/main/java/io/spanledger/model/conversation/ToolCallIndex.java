package io.spanledger.model.conversation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tool calls of a transcript, so that a call that comes again is recognized, and each gets one result. */
final class ToolCallIndex {
    private final Map<List<String>, List<RecordedCall>> index = new HashMap<>();

    /** The lists of the index that a call belongs to. A resent call is the same instance, so its keys are made once. */
    private final IdentityHashMap<Part.Call, Map<MatchKey, List<RecordedCall>>> listsByCall = new IdentityHashMap<>();

    static final class RecordedCall {
        final Part.Call call;
        final int position;
        boolean answered;

        /** Whether a tool's span has been matched with it. */
        boolean run;

        RecordedCall(Part.Call call, int position) {
            this.call = call;
            this.position = position;
        }
    }

    /** From the strongest evidence to the weakest. Ids alone will not do: some providers have none, or repeat them. */
    private enum MatchKey {
        ID,
        ARGUMENTS,
        NAME;

        List<String> key(Part.Call call) {
            return switch (this) {
                case ID -> call.id() == null ? List.of() : List.of("id", call.id());
                case ARGUMENTS -> List.of("arguments", call.name(), JsonShapes.canonical(call.arguments()));
                case NAME -> List.of("name", call.name());
            };
        }
    }

    RecordedCall add(Part.Call call, int position) {
        RecordedCall shown = new RecordedCall(call, position);
        for (MatchKey matchKey : MatchKey.values()) {
            if (matchKey != MatchKey.ID || call.id() != null) {
                listOf(call, matchKey).add(shown);
            }
        }
        return shown;
    }

    /**
     * For each call, the one shown at or after a position that it repeats, or null. Where there are too few, the
     * earlier calls have them; where too many, history has been cut off at its start.
     *
     * @param inferred the calls that were inferred from a tool's span, whose arguments may be in another form
     */
    List<@Nullable RecordedCall> match(List<Part.Call> calls, int from, Set<RecordedCall> inferred) {
        List<@Nullable RecordedCall> matches = new ArrayList<>(Collections.nCopies(calls.size(), null));
        Set<RecordedCall> taken = new HashSet<>();
        for (MatchKey matchKey : MatchKey.values()) {
            IdentityHashMap<List<RecordedCall>, List<Integer>> open =
                    new IdentityHashMap<>(calls.size() - taken.size());
            for (int i = 0; i < calls.size(); i++) {
                if (matches.get(i) == null) {
                    open.computeIfAbsent(listOf(calls.get(i), matchKey), key -> new ArrayList<>())
                            .add(i);
                }
            }
            open.forEach((candidates, places) -> {
                List<RecordedCall> found = latest(
                        candidates,
                        from,
                        places.size(),
                        shown -> !taken.contains(shown) && (matchKey != MatchKey.NAME || inferred.contains(shown)));
                for (int i = 0; i < found.size(); i++) {
                    matches.set(places.get(i), found.get(i));
                }
                taken.addAll(found);
            });
        }
        return matches;
    }

    /** The call that a tool's span or a result without a call belongs to: of the latest turn that fits, the first. */
    @Nullable
    RecordedCall find(Part.Call like, int from, Predicate<RecordedCall> free) {
        for (MatchKey matchKey : MatchKey.values()) {
            List<RecordedCall> found = latest(index.getOrDefault(matchKey.key(like), List.of()), from, 64, free);
            if (!found.isEmpty()) {
                int turn = found.get(found.size() - 1).position;
                return found.stream()
                        .filter(shown -> shown.position == turn)
                        .findFirst()
                        .orElseThrow();
            }
        }
        return null;
    }

    private List<RecordedCall> listOf(Part.Call call, MatchKey matchKey) {
        return listsByCall
                .computeIfAbsent(call, absent -> new EnumMap<>(MatchKey.class))
                .computeIfAbsent(
                        matchKey, absent -> index.computeIfAbsent(matchKey.key(call), key -> new ArrayList<>()));
    }

    /** In the order in which they were shown. */
    private static List<RecordedCall> latest(
            List<RecordedCall> all, int from, int limit, Predicate<RecordedCall> wanted) {
        List<RecordedCall> found = new ArrayList<>();
        for (int i = all.size() - 1; i >= 0 && all.get(i).position >= from && found.size() < limit; i--) {
            if (wanted.test(all.get(i))) {
                found.add(all.get(i));
            }
        }
        Collections.reverse(found);
        return found;
    }
}
