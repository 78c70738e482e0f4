/** Runs background jobs: their schedules, locks, retries and status. */
@NullMarked
package io.spanledger.runtime.job;

import org.jspecify.annotations.NullMarked;
