package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.response.LazyList;

/** A session with its traces, the oldest first. */
public record SideSeatSessionDetail(@JsonUnwrapped SideSeatSession session, LazyList<SideSeatTrace> traces) {}
