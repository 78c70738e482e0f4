package io.spanledger.model.content;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which pieces a span or a trace uses, and as what. */
public final class PieceUses {
    private final Map<Side, Set<UUID>> bySide = new EnumMap<>(Side.class);

    public void add(Side side, @Nullable UUID piece) {
        if (piece != null) {
            bySide.computeIfAbsent(side, absent -> new HashSet<>()).add(piece);
        }
    }

    public void addAll(PieceUses other) {
        other.bySide.forEach((side, pieces) ->
                bySide.computeIfAbsent(side, absent -> new HashSet<>()).addAll(pieces));
    }

    public Set<UUID> on(Side side) {
        return Collections.unmodifiableSet(bySide.getOrDefault(side, Set.of()));
    }

    public Stream<UUID> all() {
        return bySide.values().stream().flatMap(Set::stream);
    }
}
