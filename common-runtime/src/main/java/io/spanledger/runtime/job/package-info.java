/** Runs background jobs. */
@NullMarked
package io.spanledger.runtime.job;

import org.jspecify.annotations.NullMarked;
