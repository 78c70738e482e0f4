package io.spanledger.model.wire;

/**
 * What one span, or one resource or scope, may hold.
 *
 * @param maxNesting arrays and maps within each other, in one attribute value
 * @param maxValues attributes, array elements, events and links, counted together, may not exceed this; each takes far more memory than its bytes
 */
public record ItemLimits(int maxNesting, int maxValues) {
    public static final ItemLimits DEFAULT = new ItemLimits(64, 1_000_000);
}
