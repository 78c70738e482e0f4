package io.spanledger.query.http;

/** The envelope of the native API. */
public record DataResponse<T>(Success status, T data, ResponseMeta meta) {}
