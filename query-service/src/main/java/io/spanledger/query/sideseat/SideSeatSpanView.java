package io.spanledger.query.sideseat;

/** A span of a trace: with its contents only if messages were asked for. */
public sealed interface SideSeatSpanView permits SideSeatSpan, SideSeatSpanDetail {}
