package io.spanledger.query.export;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.arc.All;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.binding.DimensionNames;
import io.spanledger.query.binding.RequestInput;
import io.spanledger.query.binding.RequestReader;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.export.ExportRequests.ExportTraces;
import io.spanledger.query.trace.TraceListFilter;
import io.spanledger.query.trace.TraceProjection;
import io.spanledger.query.trace.TraceSearch;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import jakarta.inject.Singleton;
import jakarta.validation.Valid;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Works out what a request for an export means: once when it is made, and again when it is run. */
@Singleton
class ExportPlanner {
    private static final int PAGE = 1_000;

    private final Map<String, ExportFormat> formats = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final RequestReader reader;
    private final QuerySettings settings;

    ExportPlanner(@All List<ExportFormat> formats, RequestReader reader, QuerySettings settings) {
        formats.forEach(format -> this.formats.put(format.name(), format));
        this.reader = reader;
        this.settings = settings;
    }

    /** The filters of an export that are not a tree. */
    @Schema(name = "TraceListFilter")
    record ListParameters(
            @Nullable String projectId,
            @JsonUnwrapped @Valid TraceListFilter filter) {}

    /** Relative times count from when the export was asked for. */
    ExportPlan plan(JsonNode storedRequest, Instant createdAt) {
        return plan(
                reader.read(ExportTraces.class, RequestInput.ofJson(storedRequest, createdAt)),
                createdAt,
                DimensionNames.ANY);
    }

    ExportPlan plan(ExportTraces request, Instant now, DimensionNames dimensions) {
        JsonNode filters = request.search().filters();
        boolean tree =
                filters.isArray() || Stream.of("and", "or", "not", "field").anyMatch(filters::has);
        ListParameters listed = reader.read(
                ListParameters.class,
                RequestInput.ofJson(tree ? Json.object() : filters, now).knowing(dimensions));
        TraceSearch search = tree ? request.search() : request.search().withoutFilters();
        TraceProjection projection = new TraceProjection(request.selection());
        Query query = Query.of(
                TraceFields.TABLE,
                projection.fields(),
                request.projectId() == null ? listed.projectId() : request.projectId(),
                Filter.all(listed.filter().toFilter(), search.toFilter(reader, settings.maxFilterDepth())),
                search.sorts(),
                PAGE);
        ExportFormat format = formats.get(request.format());
        if (format == null) {
            throw ApiError.unknown("format", request.format(), String.join(", ", formats.keySet()), "format");
        }
        if (request.limit() != null && request.limit() > settings.maxExportTraces()) {
            throw ApiError.invalidValue(
                    "limit", request.limit().toString(), "a whole number from 1 to " + settings.maxExportTraces());
        }
        return new ExportPlan(query, projection, format, request.compression(), request.limit());
    }
}
