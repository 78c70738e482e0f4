/** The ledger, row by row. */
@NullMarked
package io.spanledger.query.call;

import org.jspecify.annotations.NullMarked;
