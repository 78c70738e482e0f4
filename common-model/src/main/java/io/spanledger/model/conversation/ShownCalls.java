package io.spanledger.model.conversation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tool calls of a transcript, so that a call that comes again is recognized, and each gets one result. */
final class ShownCalls {
    private final Map<List<String>, List<Shown>> index = new HashMap<>();

    static final class Shown {
        final Part.Call call;
        final int position;
        boolean answered;

        /** Whether a tool's span has been matched with it. */
        boolean run;

        Shown(Part.Call call, int position) {
            this.call = call;
            this.position = position;
        }
    }

    /** From the strongest evidence to the weakest. Ids alone will not do: some providers have none, or repeat them. */
    private enum Likeness {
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

    Shown add(Part.Call call, int position) {
        Shown shown = new Shown(call, position);
        for (Likeness likeness : Likeness.values()) {
            if (!likeness.key(call).isEmpty()) {
                index.computeIfAbsent(likeness.key(call), key -> new ArrayList<>())
                        .add(shown);
            }
        }
        return shown;
    }

    /**
     * For each call, the one shown at or after a position that it repeats, or null. Where there are too few, the
     * earlier calls have them; where too many, history has been cut off at its start.
     *
     * @param guessed the calls that were made up from a tool's span, whose arguments may be in another form
     */
    List<@Nullable Shown> match(List<Part.Call> calls, int from, Set<Shown> guessed) {
        List<@Nullable Shown> matches = new ArrayList<>(Collections.nCopies(calls.size(), null));
        Set<Shown> taken = new HashSet<>();
        for (Likeness likeness : Likeness.values()) {
            Map<List<String>, List<Integer>> open = new HashMap<>();
            for (int i = 0; i < calls.size(); i++) {
                if (matches.get(i) == null) {
                    open.computeIfAbsent(likeness.key(calls.get(i)), key -> new ArrayList<>())
                            .add(i);
                }
            }
            open.forEach((key, places) -> {
                List<Shown> found = latest(
                        key,
                        from,
                        places.size(),
                        shown -> !taken.contains(shown) && (likeness != Likeness.NAME || guessed.contains(shown)));
                for (int i = 0; i < found.size(); i++) {
                    matches.set(places.get(i), found.get(i));
                }
                taken.addAll(found);
            });
        }
        return matches;
    }

    /** The call that a tool's span or a stray result belongs to: of the latest turn that fits, the first. */
    @Nullable
    Shown find(Part.Call like, int from, Predicate<Shown> free) {
        for (Likeness likeness : Likeness.values()) {
            List<Shown> found = latest(likeness.key(like), from, 64, free);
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

    /** In the order in which they were shown. */
    private List<Shown> latest(List<String> key, int from, int limit, Predicate<Shown> wanted) {
        List<Shown> all = index.getOrDefault(key, List.of());
        List<Shown> found = new ArrayList<>();
        for (int i = all.size() - 1; i >= 0 && all.get(i).position >= from && found.size() < limit; i--) {
            if (wanted.test(all.get(i))) {
                found.add(all.get(i));
            }
        }
        Collections.reverse(found);
        return found;
    }
}
