/** The audit log: who called which route, and with what result. */
@NullMarked
package io.spanledger.query.audit;

import org.jspecify.annotations.NullMarked;
