package io.spanledger.store.normalize;

import com.google.protobuf.Message;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.text.Texts;
import io.spanledger.store.body.OriginText;
import java.util.IdentityHashMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The contents of the items that are gathered for one write. */
public final class BatchContents {
    private final Pieces pieces = new Pieces();
    private final IdentityHashMap<Message, UUID> origins = new IdentityHashMap<>();

    public Pieces pieces() {
        return pieces;
    }

    /** The items of a resource or a scope share one object, which is encoded once. */
    UUID origin(Message resourceOrScope) {
        return origins.computeIfAbsent(resourceOrScope, key -> pieces.add(OriginText.encode(key)));
    }

    /** Adds a text that stands for one side of the item in a list. */
    @Nullable
    UUID preview(@Nullable String text, Side side, PackedSpan packed) {
        UUID piece = text == null ? null : pieces.add(Texts.storable(text));
        packed.uses().add(side, piece);
        return piece;
    }

    PieceUses withOrigin(PieceUses uses, Origin origin) {
        uses.add(Side.OTHER, origin(origin.resource()));
        uses.add(Side.OTHER, origin(origin.scope()));
        return uses;
    }
}
