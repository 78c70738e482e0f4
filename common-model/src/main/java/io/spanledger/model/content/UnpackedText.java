package io.spanledger.model.content;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;

/** A range of a stored string with its pieces back in place. It knows where each of its characters is stored. */
public final class UnpackedText {
    private final int from;
    private final String text;
    private final List<Placed> placed = new ArrayList<>();

    /**
     * A place in a stored string.
     *
     * @param skipped 0 outside a piece. Otherwise a reference starts at the index, and the place is that far into its text
     */
    public record Position(int index, int skipped) {
        /** How much of the stored string it takes to get here. */
        public int end() {
            return skipped == 0 ? index : index + PieceReference.LENGTH;
        }

        public Position shifted(int by) {
            return new Position(index + by, skipped);
        }
    }

    /** A reference at this index of the stored string, and its range in the text. */
    private record Placed(int index, int start, int end) {}

    /** Neither end of the range may be within a reference. */
    public UnpackedText(String stored, int from, int to, Function<UUID, String> pieces) {
        this.from = from;
        text = PieceReference.replaceAll(stored.substring(from, to), (reference, out) -> {
            int start = out.length();
            if (reference.escaping() != Escaping.ABSENT) {
                reference.escaping().append(out, pieces.apply(reference.piece()));
            }
            placed.add(new Placed(indexAfter(placed.size(), start), start, out.length()));
        });
    }

    /** The whole string. One that is stored as a single piece is that piece, and no copy of it. */
    public static String of(String stored, Function<UUID, String> pieces) {
        return PieceReference.whole(stored)
                .map(pieces)
                .orElseGet(() -> new UnpackedText(stored, 0, stored.length(), pieces).text);
    }

    /** Gives the pieces that it takes to unpack a range, which may start or end within a reference. */
    public static void piecesOf(String stored, int from, int to, Consumer<UUID> needed) {
        int end = referenceStart(stored, to) == to ? to : referenceStart(stored, to) + PieceReference.LENGTH;
        PieceReference.replaceAll(stored.substring(referenceStart(stored, from), end), (reference, out) -> {
            if (reference.escaping() != Escaping.ABSENT) {
                needed.accept(reference.piece());
            }
        });
    }

    public String text() {
        return text;
    }

    public Position positionOf(int offset) {
        int before = 0;
        for (int limit = placed.size(); before < limit; ) {
            int middle = (before + limit) >>> 1;
            if (placed.get(middle).start() < offset) {
                before = middle + 1;
            } else {
                limit = middle;
            }
        }
        Placed last = before == 0 ? null : placed.get(before - 1);
        return last != null && offset < last.end()
                ? new Position(last.index(), offset - last.start())
                : new Position(indexAfter(before, offset), 0);
    }

    /** The index of a character that follows this many references, and is in none. */
    private int indexAfter(int references, int offset) {
        if (references == 0) {
            return from + offset;
        }
        Placed last = placed.get(references - 1);
        return last.index() + PieceReference.LENGTH + offset - last.end();
    }

    /** The index itself, unless it is within a reference. */
    private static int referenceStart(String stored, int index) {
        for (int at = Math.max(0, index - PieceReference.LENGTH + 1); at < index; at++) {
            if (stored.charAt(at) == PieceReference.MARK) {
                return at;
            }
        }
        return index;
    }
}
