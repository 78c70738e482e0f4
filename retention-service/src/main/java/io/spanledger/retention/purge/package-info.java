/** Removes the data of deleted projects, in bounded batches. */
@NullMarked
package io.spanledger.retention.purge;

import org.jspecify.annotations.NullMarked;
