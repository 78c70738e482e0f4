package io.spanledger.query.cache;

/** A response that has not been read yet, so that the transport can say whether the cache may give it. */
public interface Cacheable<T> {
    /** With {@code refresh}, it is computed even if the cache has it. */
    Cached<T> read(boolean refresh);
}
