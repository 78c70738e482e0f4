package io.spanledger.query.langwatch;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.query.response.LazyList;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.TraceFields;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The paths of a trace that were selected. Its times are epoch milliseconds. */
public record LangWatchSelectedTrace(
        @JsonUnwrapped @FieldsOf(catalog = TraceFields.class, api = Api.LANGWATCH, selectable = true)
        CatalogRow fields,

        @JsonInclude(NON_NULL) @Nullable Long startedAt,
        @JsonInclude(NON_NULL) @Nullable Long insertedAt,
        @JsonInclude(NON_NULL) @Nullable Long updatedAt,
        @JsonInclude(NON_NULL) @Nullable ObjectNode metadata,
        @JsonInclude(NON_NULL) @Nullable List<ObjectNode> evaluations,
        @JsonInclude(NON_NULL) @Nullable List<ObjectNode> events,
        @JsonInclude(NON_NULL) @Nullable List<ObjectNode> annotations,

        @Schema(description = "Only with includeSpans.") @JsonInclude(NON_NULL) @Nullable
        LazyList<LangWatchSpan> spans)
        implements LangWatchTraceView {}
