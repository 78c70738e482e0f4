package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.response.LazyList;

/** A trace with its spans, in order of start. */
public record SideSeatTraceDetail(@JsonUnwrapped SideSeatTrace trace, LazyList<SideSeatSpanView> spans) {}
