/** What the benchmark command can be asked to measure. */
@NullMarked
package io.spanledger.benchmarks.scenario;

import org.jspecify.annotations.NullMarked;
