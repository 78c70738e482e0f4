/** Lists log records in the native API. */
@NullMarked
package io.spanledger.query.log;

import org.jspecify.annotations.NullMarked;
