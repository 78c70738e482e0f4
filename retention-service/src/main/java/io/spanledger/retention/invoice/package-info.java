/** Fetches providers' cost and usage reports daily. */
@NullMarked
package io.spanledger.retention.invoice;

import org.jspecify.annotations.NullMarked;
