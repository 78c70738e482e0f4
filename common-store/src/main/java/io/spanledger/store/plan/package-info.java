/** Turns a query for rows into SQL. */
@NullMarked
package io.spanledger.store.plan;

import org.jspecify.annotations.NullMarked;
