/** API keys, and who the caller is. */
@NullMarked
package io.spanledger.query.key;

import org.jspecify.annotations.NullMarked;
