package io.spanledger.query.stream;

import java.util.UUID;

/** A trace has changed in the versions above {@code after}, up to and including {@code version}. */
record TraceChange(String project, UUID trace, boolean created, long after, long version) {}
