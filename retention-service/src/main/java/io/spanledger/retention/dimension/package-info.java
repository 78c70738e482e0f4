/** Fills in the dimensions of calls that are already stored. */
@NullMarked
package io.spanledger.retention.dimension;

import org.jspecify.annotations.NullMarked;
