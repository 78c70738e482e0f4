/** Lists, searches and shows traces in the native API. */
@NullMarked
package io.spanledger.query.trace;

import org.jspecify.annotations.NullMarked;
