package io.spanledger.store.access;

/** Access is not given. The message is for the caller, and never has its credentials. */
public final class AccessDenied extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reasons that a transport has a status for. */
    public enum Why {
        UNKNOWN,
        FORBIDDEN,
        TOO_MANY_FAILURES,
        CANNOT_TELL
    }

    private final Why why;

    public AccessDenied(Why why, String message) {
        super(message, null, false, false);
        this.why = why;
    }

    public static AccessDenied forbidden(String message) {
        return new AccessDenied(Why.FORBIDDEN, message);
    }

    public Why why() {
        return why;
    }
}
