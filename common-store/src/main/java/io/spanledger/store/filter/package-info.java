/** The one filter tree, with its SQL and in-memory back ends. */
@NullMarked
package io.spanledger.store.filter;

import org.jspecify.annotations.NullMarked;
