package io.spanledger.model.savings;

import java.time.Instant;

/** A call that read from the cache. */
public record CacheRead(ExaminedCall.Endpoint endpoint, Instant start, long tokens, PromptFingerprint prompt) {
    static CacheRead of(ExaminedCall call) {
        return new CacheRead(call.endpoint, call.start, call.cacheRead, call.prompt);
    }
}
