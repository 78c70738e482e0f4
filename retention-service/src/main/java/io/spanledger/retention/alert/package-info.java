/** Checks budgets and monitors, and delivers their alerts. */
@NullMarked
package io.spanledger.retention.alert;

import org.jspecify.annotations.NullMarked;
