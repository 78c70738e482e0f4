package io.spanledger.store.project;

import org.jspecify.annotations.Nullable;

/**
 * How far the dimensions of a project's stored calls have been filled in.
 *
 * @param tracesTotal null until the traces have been counted
 */
public record BackfillProgress(long tracesDone, @Nullable Long tracesTotal) {}
