/** Reads the ledger for the reports on why a cost changed and what could be saved. */
@NullMarked
package io.spanledger.store.analysis;

import org.jspecify.annotations.NullMarked;
