/** Responses that are cached in Redis for a few seconds. */
@NullMarked
package io.spanledger.query.cache;

import org.jspecify.annotations.NullMarked;
