/** Budgets and monitors, and the alerts that they raise. */
@NullMarked
package io.spanledger.store.alert;

import org.jspecify.annotations.NullMarked;
