/** Evaluations, and what people said about a trace, in the native API. */
@NullMarked
package io.spanledger.query.feedback;

import org.jspecify.annotations.NullMarked;
