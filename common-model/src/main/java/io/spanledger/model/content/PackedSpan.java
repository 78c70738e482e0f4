package io.spanledger.model.content;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A span whose long texts have been replaced by references to pieces.
 *
 * @param inputPreview the piece that stands for the span's input in a list
 * @param outputPreview the same for its output
 */
public record PackedSpan(
        Span span,
        PieceUses uses,
        @Nullable UUID inputPreview,
        @Nullable UUID outputPreview) {

    /** A packed span as it comes back from storage. */
    public static PackedSpan of(Span span, @Nullable UUID inputPreview, @Nullable UUID outputPreview) {
        PieceUses uses = new PieceUses();
        uses.add(Side.INPUT, inputPreview);
        uses.add(Side.OUTPUT, outputPreview);
        replace(span, (reference, out) -> uses.add(reference.side(), reference.piece()));
        return new PackedSpan(span, uses, inputPreview, outputPreview);
    }

    /** The pieces that {@link #unpack} asks for. */
    public static Set<UUID> piecesOf(Span packed) {
        Set<UUID> needed = new HashSet<>();
        replace(packed, (reference, out) -> {
            if (reference.escaping() != Escaping.ABSENT) {
                needed.add(reference.piece());
            }
        });
        return needed;
    }

    /** Whether a string of a packed span differs from what was sent. */
    public static boolean refersToPieces(String stored) {
        return PieceReference.isIn(stored);
    }

    /** The hash of the string that was sent, if that was taken out in one piece. */
    public static Optional<UUID> onlyPiece(String stored) {
        return PieceReference.whole(stored);
    }

    /** The packed span with only some of its attributes, and of those of its events and links, so that it needs fewer pieces. */
    public static Span withAttributes(Span packed, Predicate<String> wantedKey) {
        UnaryOperator<List<KeyValue>> wanted = attributes ->
                attributes.stream().filter(one -> wantedKey.test(one.getKey())).toList();
        Span.Builder copy = Span.newBuilder().addAllAttributes(wanted.apply(packed.getAttributesList()));
        for (Span.Event event : packed.getEventsList()) {
            copy.addEvents(
                    event.toBuilder().clearAttributes().addAllAttributes(wanted.apply(event.getAttributesList())));
        }
        for (Span.Link link : packed.getLinksList()) {
            copy.addLinks(link.toBuilder().clearAttributes().addAllAttributes(wanted.apply(link.getAttributesList())));
        }
        return copy.build();
    }

    /** The span exactly as it was before it was packed. */
    public static Span unpack(Span packed, Function<UUID, String> pieces) {
        return replace(packed, (reference, out) -> {
            if (reference.escaping() != Escaping.ABSENT) {
                reference.escaping().append(out, pieces.apply(reference.piece()));
            }
        });
    }

    /** The span with another value for each of its strings. */
    public static Span withStrings(Span span, UnaryOperator<String> replacement) {
        return SpanStrings.rewrite(span, (event, key, member, value) -> replacement.apply(value));
    }

    /** Gives each string that {@link #withStrings} would replace. */
    public static void forEachString(Span span, Consumer<String> action) {
        SpanStrings.forEach(span, action);
    }

    private static Span replace(Span span, BiConsumer<PieceReference, StringBuilder> replacement) {
        return SpanStrings.rewrite(span, (event, key, member, value) -> PieceReference.replaceAll(value, replacement));
    }
}
