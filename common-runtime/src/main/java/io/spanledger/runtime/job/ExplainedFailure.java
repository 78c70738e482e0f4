package io.spanledger.runtime.job;

/** A job's failure whose message is shown in the status and the log. It must hold no secret and no users' text. */
public final class ExplainedFailure extends Exception {
    private static final long serialVersionUID = 1L;

    public ExplainedFailure(String message) {
        super(message);
    }

    public ExplainedFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
