/** Stores providers' reports, and reads the ledger in their terms. */
@NullMarked
package io.spanledger.store.invoice;

import org.jspecify.annotations.NullMarked;
