package io.spanledger.query.alert;

import io.spanledger.store.alert.RuleTerms;

/** What a caller says of a budget or a monitor. */
sealed interface RuleDefinition<T extends RuleTerms> permits BudgetDefinition, MonitorDefinition {
    RuleSettings settings();

    T toTerms();
}
