/** What providers report that they counted and billed, by UTC day. */
@NullMarked
package io.spanledger.model.invoice;

import org.jspecify.annotations.NullMarked;
