package io.spanledger.model.content;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;

/**
 * Stands in a stored string for a piece that was taken out of it: U+0000, which no stored text contains, a letter for
 * the side, a letter for the escaping, and the piece's hash in base64. This is a storage format.
 */
record PieceReference(UUID piece, Side side, Escaping escaping) {
    static final char MARK = 0;
    static final int LENGTH = 25;
    private static final String SIDE_LETTERS = "iox";
    private static final String ESCAPING_LETTERS = "vja-";
    private static final List<Side> SIDES = List.of(Side.INPUT, Side.OUTPUT, Side.OTHER);
    private static final List<Escaping> ESCAPINGS =
            List.of(Escaping.VERBATIM, Escaping.JSON, Escaping.JSON_ASCII, Escaping.ABSENT);

    void appendTo(StringBuilder out) {
        byte[] hash = ByteBuffer.allocate(16)
                .putLong(piece.getMostSignificantBits())
                .putLong(piece.getLeastSignificantBits())
                .array();
        out.append(MARK)
                .append(SIDE_LETTERS.charAt(SIDES.indexOf(side)))
                .append(ESCAPING_LETTERS.charAt(ESCAPINGS.indexOf(escaping)))
                .append(Base64.getEncoder().withoutPadding().encodeToString(hash));
    }

    static boolean isIn(String stored) {
        return stored.indexOf(MARK) >= 0;
    }

    /** The piece that the stored string stands for from its start to its end, if there is one. */
    static Optional<UUID> whole(String stored) {
        return stored.length() == LENGTH && stored.charAt(0) == MARK
                ? Optional.of(parse(stored, 0))
                        .filter(reference -> reference.escaping() == Escaping.VERBATIM)
                        .map(PieceReference::piece)
                : Optional.empty();
    }

    /** Copies a stored string, and lets {@code replacement} write what stands in the place of each reference. */
    static String replaceAll(String stored, BiConsumer<PieceReference, StringBuilder> replacement) {
        int at = stored.indexOf(MARK);
        if (at < 0) {
            return stored;
        }
        StringBuilder out = new StringBuilder();
        int from = 0;
        while (at >= 0) {
            replacement.accept(parse(stored, at), out.append(stored, from, at));
            from = at + LENGTH;
            at = stored.indexOf(MARK, from);
        }
        return out.append(stored, from, stored.length()).toString();
    }

    private static PieceReference parse(String stored, int at) {
        ByteBuffer hash = ByteBuffer.wrap(Base64.getDecoder().decode(stored.substring(at + 3, at + LENGTH)));
        return new PieceReference(
                new UUID(hash.getLong(), hash.getLong()),
                SIDES.get(SIDE_LETTERS.indexOf(stored.charAt(at + 1))),
                ESCAPINGS.get(ESCAPING_LETTERS.indexOf(stored.charAt(at + 2))));
    }
}
