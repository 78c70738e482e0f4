package io.spanledger.query.trace;

/** A span of a trace in a list: with its contents only if those were asked for. */
public sealed interface SpanView permits SpanRow, SpanDetail {}
