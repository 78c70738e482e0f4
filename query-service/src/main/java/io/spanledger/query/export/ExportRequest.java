package io.spanledger.query.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.metrics.Names;
import io.spanledger.query.nativeapi.Projection;
import io.spanledger.query.nativeapi.SearchBody;
import io.spanledger.query.nativeapi.TraceFilters;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is to be exported, and how. It is read once when it is made and again when it is run. */
record ExportRequest(
        Query query,
        Projection projection,
        FileFormat format,
        FileCompression compression,
        @Nullable Long limit) {
    private static final int PAGE = 1_000;

    /** {@code filters} is a tree as in the search, or holds the parameters of the list. */
    static ExportRequest of(JsonNode body, Instant now, QuerySettings settings) {
        boolean tree = body.path("filters").isArray()
                || Stream.of("and", "or", "not", "field").anyMatch(body.path("filters")::has);
        ObjectNode rest = body.deepCopy();
        Parameters listed = Parameters.of(
                        Map.of(),
                        new Members(tree || !body.has("filters") ? Json.object() : rest.remove("filters"), "filters")
                                .json())
                .at(now);
        Parameters given = Parameters.of(Map.of(), rest).at(now);
        Projection projection = new Projection(given);
        Optional<String> listedProject = listed.text("project_id");
        ExportRequest request = new ExportRequest(
                Query.of(
                        TraceFields.TABLE,
                        projection.fields(),
                        given.text("project_id").or(() -> listedProject).orElse(null),
                        Filter.all(TraceFilters.of(listed), SearchBody.filter(given, settings.maxFilterDepth())),
                        SearchBody.sorts(given),
                        PAGE),
                projection,
                Names.of(given.text("format").orElse("json"), List.of(FileFormat.values()), "format", "format"),
                Names.of(
                        given.text("compression").orElse("none"),
                        List.of(FileCompression.values()),
                        "compression",
                        "compression"),
                given.integer("limit", 1, settings.maxExportTraces()).orElse(null));
        listed.refuseOthers();
        given.refuseOthers();
        return request;
    }

    /** Of the file inside any compression. */
    String plainName() {
        return "traces." + format.name().toLowerCase(Locale.ROOT);
    }

    String fileName() {
        return compression.fileName(plainName());
    }
}
