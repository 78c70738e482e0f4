package io.spanledger.query.langwatch;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Confirms that an annotation was deleted. */
public record LangWatchDeletion(
        @Schema(enumeration = "success") String status, String message, LangWatchDeletedId data) {
    public record LangWatchDeletedId(String id) {}
}
