package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.FeedbackFields;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Reads what narrows a search, apart from its dates. */
final class SearchFilters {
    private static final Map<String, String> SPAN_TYPES =
            Map.of("llm", "generation", "rag", "retriever", "evaluation", "evaluator", "workflow", "chain");

    /** For each name, the field, and the table of a trace's rows in which it stands. */
    private static final Map<String, Related> RELATED = Map.of(
            "spans.type", new Related(SpanFields.TABLE, SpanFields.TYPE, Filter.all()),
            "spans.model", new Related(SpanFields.TABLE, SpanFields.MODEL, Filter.all()),
            "evaluations.passed",
                    new Related(
                            FeedbackFields.TABLE,
                            FeedbackFields.PASSED,
                            StoredFeedback.ofKind(Feedback.Kind.EVALUATION)),
            "events.event_type",
                    new Related(FeedbackFields.TABLE, FeedbackFields.NAME, StoredFeedback.ofKind(Feedback.Kind.EVENT)));

    private SearchFilters() {}

    private record Related(Table table, Field field, Filter rows) {}

    static Filter of(Parameters given) {
        List<Filter> parts = new ArrayList<>();
        ConditionBuilder conditions = new ConditionBuilder(TraceFields.TABLE, Api.LANGWATCH, "filters");
        Members filters = new Members(given.json("filters"), "filters");
        filters.json().fieldNames().forEachRemaining(name -> {
            ArrayNode values = Json.array().addAll(filters.list(name));
            Filter filter = one(name, values, conditions);
            // As in LangWatch, a filter without values is not set.
            parts.add(values.isEmpty() ? Filter.all() : filter);
        });
        given.list("traceIds")
                .ifPresent(ids -> parts.add(new ConditionBuilder(TraceFields.TABLE, Api.LANGWATCH, "traceIds")
                        .of(TraceFields.ID, "traceIds", FilterOperator.ANY_OF, Json.MAPPER.valueToTree(ids))));
        given.text("query")
                .ifPresent(query -> parts.add(new TextSearch(query, "query").inTraces(TextSearch.ALL_OF_TRACE, true)));
        return new Filter.All(
                parts.stream().filter(part -> !part.equals(Filter.all())).toList());
    }

    static String spanType(String own) {
        return SPAN_TYPES.entrySet().stream()
                .filter(type -> type.getValue().equals(own) && !own.equals("chain"))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(own);
    }

    private static Filter one(String name, ArrayNode values, ConditionBuilder conditions) {
        Related related = RELATED.get(name);
        if (related != null) {
            JsonNode own = name.equals("spans.type")
                    ? Json.MAPPER.valueToTree(values.valueStream()
                            .map(type -> SPAN_TYPES.getOrDefault(type.asText(), type.asText()))
                            .toList())
                    : values;
            Filter filter = conditions.of(related.field(), name, FilterOperator.ANY_OF, own);
            if (name.equals("spans.model")) {
                filter = new Filter.Any(
                        List.of(filter, conditions.of(SpanFields.REQUEST_MODEL, name, FilterOperator.ANY_OF, own)));
            }
            return new Filter.Has(related.table(), Filter.all(related.rows(), filter));
        }
        Field field = TraceFields.TABLE
                .named(Api.LANGWATCH, name)
                .findFirst()
                .or(() -> Optional.of(name)
                        .filter("metadata.customer_id"::equals)
                        .map(key -> TraceFields.METADATA.member("customer_id", FieldType.TEXT)))
                .orElseThrow(() -> ApiError.unknown(
                        "filter",
                        name,
                        "metadata.customer_id, " + String.join(", ", new TreeSet<>(RELATED.keySet())) + ", "
                                + TraceFields.TABLE.names(Api.LANGWATCH),
                        "filters"));
        return conditions.of(field, name, FilterOperator.ANY_OF, values);
    }
}
