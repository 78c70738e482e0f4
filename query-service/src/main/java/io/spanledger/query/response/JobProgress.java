package io.spanledger.query.response;

/** How far work that was started in the background has come. */
public enum JobProgress {
    RUNNING,
    COMPLETED;

    public static JobProgress of(boolean finished) {
        return finished ? COMPLETED : RUNNING;
    }
}
