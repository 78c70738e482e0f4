package io.spanledger.model.invoice.match;

/** Why the billed and the recorded amount differ. */
public enum Cause {
    MATCHED,
    UNTRACED_USAGE,
    PRICE_DIFFERENCE,
    NOT_BILLED,
    OTHER_CHARGE,
    UNEXPLAINED
}
