/** Maintains the text index and the tallies, which make reads fast. */
@NullMarked
package io.spanledger.retention.index;

import org.jspecify.annotations.NullMarked;
