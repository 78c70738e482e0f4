package io.spanledger.query.response;

import java.io.OutputStream;

/**
 * A file to download.
 *
 * @param content writes all of its bytes to the stream that it is given
 */
public record Download(String name, long bytes, Sink<OutputStream> content) {}
