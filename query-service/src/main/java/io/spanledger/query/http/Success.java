package io.spanledger.query.http;

/** The {@code status} of a response that is no error. */
public enum Success {
    SUCCESS
}
