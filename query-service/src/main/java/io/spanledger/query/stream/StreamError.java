package io.spanledger.query.stream;

/** An error, as both kinds of stream send it. */
record StreamError(String code, String message) {}
