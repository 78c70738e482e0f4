/** The single measurements. Each checks the answers that it times. */
@NullMarked
package io.spanledger.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
