package io.spanledger.query.request;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;

/**
 * Changes to a record of this type. A member that is left out stays as it is, and one that is null is cleared. The
 * {@code RequestReader} applies it.
 */
public record MergePatch<T extends Record>(Class<T> type, Supplier<ObjectNode> body) {
    /** An unreadable body fails only here, so that a use case can first say that there is nothing to change. */
    public ObjectNode changes() {
        return body.get();
    }
}
