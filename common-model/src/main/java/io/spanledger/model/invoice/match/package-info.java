/** Compares reports with the ledger, and finds the cause of each difference. */
@NullMarked
package io.spanledger.model.invoice.match;

import org.jspecify.annotations.NullMarked;
