package io.spanledger.store.alert;

/** When a rule raises an alert. */
public sealed interface RuleTerms permits Budget, Monitor {
    /** Whether release 0.1.0 would read them as they are meant. If not, the rule is stored so that it does not see it. */
    boolean suitFirstRelease();
}
