/** Metrics and costs: the reports that read the ledger and the OTLP metrics. */
@NullMarked
package io.spanledger.query.metrics;

import org.jspecify.annotations.NullMarked;
