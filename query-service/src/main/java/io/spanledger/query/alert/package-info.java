/** Budgets and monitors, which are both rules, and the alerts that they raise. */
@NullMarked
package io.spanledger.query.alert;

import org.jspecify.annotations.NullMarked;
