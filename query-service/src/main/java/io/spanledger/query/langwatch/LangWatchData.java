package io.spanledger.query.langwatch;

/** The envelope of an annotation, or of a list of them. */
public record LangWatchData<T>(T data) {}
