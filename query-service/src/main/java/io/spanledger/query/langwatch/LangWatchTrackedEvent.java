package io.spanledger.query.langwatch;

/** Confirms that an event was stored. */
public record LangWatchTrackedEvent(String message, String eventId) {}
