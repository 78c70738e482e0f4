package io.spanledger.query.response;

/**
 * A response, and what tells whether it has changed.
 *
 * @param version any text that differs whenever the response does
 */
public record Versioned<T>(T value, String version) {}
