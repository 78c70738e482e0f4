package io.spanledger.query.langwatch;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The envelope of an annotation, or of a list of them. */
@Schema(name = "Response")
public record LangWatchData<T>(T data) {}
