package io.spanledger.model.privacy;

/** A range of text that must not be stored. */
record Finding(Kind kind, int start, int end) {
    enum Kind {
        EMAIL,
        PHONE,
        CARD,
        SSN,
        IP,
        SECRET;

        String placeholder() {
            return "[" + name() + "]";
        }
    }
}
