package io.spanledger.store.alert;

/** When a rule raises an alert. */
public sealed interface RuleTerms permits Budget, Monitor {}
