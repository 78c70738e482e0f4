/** The connection to Redis, which no request depends on. */
@NullMarked
package io.spanledger.query.redis;

import org.jspecify.annotations.NullMarked;
