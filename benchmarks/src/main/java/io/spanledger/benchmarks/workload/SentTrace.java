package io.spanledger.benchmarks.workload;

/**
 * What is needed to ask for one trace of the workload, and to check the answer.
 *
 * @param id in hex
 * @param answerHash the hash code of the agent's last words
 */
public record SentTrace(String id, long startNanos, String userId, Totals totals, int answerHash) {
    /** A word that only this trace has. */
    public String uniqueWord() {
        return uniqueWord(id);
    }

    static String uniqueWord(String traceId) {
        return "order" + traceId.substring(0, 12);
    }
}
