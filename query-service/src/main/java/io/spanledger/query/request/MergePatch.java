package io.spanledger.query.request;

import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * Changes to a record of this type. A member that is left out stays as it is, and one that is null is cleared. The
 * {@code RequestReader} applies it.
 */
public record MergePatch<T extends Record>(Class<T> type, ObjectNode changes) {}
