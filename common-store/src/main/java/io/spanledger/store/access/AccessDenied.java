package io.spanledger.store.access;

/** Access is not given. The message is for the caller, and never has its credentials. */
public final class AccessDenied extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reasons that a transport has a status for. */
    public enum Reason {
        UNAUTHENTICATED,
        FORBIDDEN,
        TOO_MANY_FAILURES,
        UNAVAILABLE
    }

    private final Reason reason;

    public AccessDenied(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public static AccessDenied forbidden(String message) {
        return new AccessDenied(Reason.FORBIDDEN, message);
    }

    public Reason reason() {
        return reason;
    }
}
