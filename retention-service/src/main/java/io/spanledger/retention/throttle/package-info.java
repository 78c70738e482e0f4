/** Holds background work back while ingest is behind. */
@NullMarked
package io.spanledger.retention.throttle;

import org.jspecify.annotations.NullMarked;
