package io.spanledger.query.langwatch;

/** A trace of a search: whole, or with the paths that were selected. */
public sealed interface LangWatchTraceView permits LangWatchTrace, LangWatchSelectedTrace {}
