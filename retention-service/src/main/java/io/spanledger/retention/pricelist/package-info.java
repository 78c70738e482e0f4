/** Fetches the price list that the operator has named. */
@NullMarked
package io.spanledger.retention.pricelist;

import org.jspecify.annotations.NullMarked;
