/** Callers, their rights, and the stored API keys. */
@NullMarked
package io.spanledger.store.access;

import org.jspecify.annotations.NullMarked;
