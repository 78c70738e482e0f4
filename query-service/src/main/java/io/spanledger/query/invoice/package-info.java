/** Imports providers' reports, and reconciles the ledger with them. */
@NullMarked
package io.spanledger.query.invoice;

import org.jspecify.annotations.NullMarked;
