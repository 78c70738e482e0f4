/** The chunks of TimescaleDB's hypertables. */
@NullMarked
package io.spanledger.store.chunk;

import org.jspecify.annotations.NullMarked;
