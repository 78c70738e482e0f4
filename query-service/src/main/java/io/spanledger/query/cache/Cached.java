package io.spanledger.query.cache;

import java.time.Instant;

/**
 * A response, from the cache or just computed.
 *
 * @param version it differs whenever the response does
 * @param modifiedAt the second in which this version was first computed
 * @param hit whether it came from the cache
 * @param modifiedAtIsExact whether no other version has had that second, which only an earlier entry can tell
 */
public record Cached<T>(T value, String version, Instant modifiedAt, boolean hit, boolean modifiedAtIsExact) {}
