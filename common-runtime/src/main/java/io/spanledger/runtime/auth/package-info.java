/** Finds out who is calling, from a key or a token. */
@NullMarked
package io.spanledger.runtime.auth;

import org.jspecify.annotations.NullMarked;
