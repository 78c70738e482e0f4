package io.spanledger.runtime.auth;

/** Fills at a steady rate, up to its capacity. */
public final class TokenBucket {
    private final int capacity;
    private final double perNano;
    private double tokens;
    private long filledAt = System.nanoTime();

    public TokenBucket(int perMinute, int capacity) {
        this.capacity = capacity;
        perNano = perMinute / 60e9;
        tokens = capacity;
    }

    /** Gives what there was. Below 1, nothing is taken. */
    public synchronized double take() {
        double there = level();
        tokens = there >= 1 ? there - 1 : there;
        return there;
    }

    synchronized double level() {
        long now = System.nanoTime();
        tokens = Math.min(capacity, tokens + (double) (now - filledAt) * perNano);
        filledAt = now;
        return tokens;
    }
}
