/** The stored state of background jobs, and the locks that give each job to one process. */
@NullMarked
package io.spanledger.store.job;

import org.jspecify.annotations.NullMarked;
