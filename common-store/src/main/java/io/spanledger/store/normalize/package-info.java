/** From the items of a raw batch to rows. */
@NullMarked
package io.spanledger.store.normalize;

import org.jspecify.annotations.NullMarked;
