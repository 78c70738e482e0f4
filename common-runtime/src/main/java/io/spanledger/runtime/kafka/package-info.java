/** Kafka's topics, their records, and how far the consumers have come. */
@NullMarked
package io.spanledger.runtime.kafka;

import org.jspecify.annotations.NullMarked;
