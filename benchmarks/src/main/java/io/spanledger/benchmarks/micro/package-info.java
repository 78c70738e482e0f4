/** JMH benchmarks of the consumer's steps, each over the spans of the agent workload. */
@NullMarked
package io.spanledger.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
