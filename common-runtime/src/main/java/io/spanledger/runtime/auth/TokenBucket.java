package io.spanledger.runtime.auth;

import java.util.function.LongSupplier;

/** Fills at a steady rate, up to its capacity. */
public final class TokenBucket {
    private final int capacity;
    private final double perNano;
    private final LongSupplier nanoTime;
    private double tokens;
    private long filledAt;

    public TokenBucket(int perMinute, int capacity) {
        this(perMinute, capacity, System::nanoTime);
    }

    TokenBucket(int perMinute, int capacity, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        filledAt = nanoTime.getAsLong();
        this.capacity = capacity;
        perNano = perMinute / 60e9;
        tokens = capacity;
    }

    /** Takes one token if there is one, and returns how many there were before. */
    public synchronized double take() {
        double available = level();
        tokens = available >= 1 ? available - 1 : available;
        return available;
    }

    synchronized double level() {
        long now = nanoTime.getAsLong();
        tokens = Math.min(capacity, tokens + (double) (now - filledAt) * perNano);
        filledAt = now;
        return tokens;
    }
}
