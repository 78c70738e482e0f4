/** Reads stored spans and log records again, so that today's dialects correct an old bill. */
@NullMarked
package io.spanledger.store.reread;

import org.jspecify.annotations.NullMarked;
