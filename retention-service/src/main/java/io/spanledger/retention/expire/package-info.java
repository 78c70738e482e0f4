/** Removes expired data, and compresses old data. */
@NullMarked
package io.spanledger.retention.expire;

import org.jspecify.annotations.NullMarked;
