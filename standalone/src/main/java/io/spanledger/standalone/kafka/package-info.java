/** The Kafka node that runs inside this JVM. */
@NullMarked
package io.spanledger.standalone.kafka;

import org.jspecify.annotations.NullMarked;
