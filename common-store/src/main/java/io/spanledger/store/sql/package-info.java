/** Composes SQL, and runs it through JDBC or the reactive client. */
@NullMarked
package io.spanledger.store.sql;

import org.jspecify.annotations.NullMarked;
