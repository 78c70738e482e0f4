package io.spanledger.query.openapi;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.spanledger.query.request.InHeader;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.WholeBody;
import io.spanledger.store.access.Grant;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Describes OTLP/HTTP, which ingest-service serves. The specification of OTLP defines what is inside its lists. */
final class OtlpRoutes {
    private static final String PROTOBUF = "application/x-protobuf";
    private static final String EXAMPLE = "{\"resourceSpans\": []}";

    private OtlpRoutes() {}

    enum Signal {
        TRACES,
        LOGS,
        METRICS
    }

    @Needs(Grant.WRITE_OTLP)
    @Schema(examples = EXAMPLE)
    record Export(
            @InPath Signal signal,

            @InHeader(InHeader.PROJECT) @Schema(description = "By default, the project named default.") @Nullable
            String project,

            @WholeBody @Schema(implementation = OtlpExport.class)
            JsonNode body) {}

    @Needs(Grant.WRITE_OTLP)
    @Schema(examples = EXAMPLE)
    record ExportToProject(
            @InPath String project,
            @InPath Signal signal,

            @WholeBody @Schema(implementation = OtlpExport.class)
            JsonNode body) {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    @Schema(description = "An export request of OTLP, with the list of its signal.")
    record OtlpExport(List<JsonNode> resourceSpans, List<JsonNode> resourceLogs, List<JsonNode> resourceMetrics) {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    record OtlpResult(@JsonInclude(NON_NULL) @Nullable OtlpPartialSuccess partialSuccess) {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    @JsonInclude(NON_NULL)
    @Schema(description = "How many items were left out, as a decimal string, and why.")
    record OtlpPartialSuccess(
            @Nullable String rejectedSpans,
            @Nullable String rejectedLogRecords,
            @Nullable String rejectedDataPoints,
            String errorMessage) {}

    record OtlpError(
            @Schema(description = "A status code of gRPC.") int code, String message) {}

    static Stream<Route> all() {
        return Stream.of(
                route("", "exportOtlp", "", Export.class),
                route("/otel/{project}", "exportOtlpToProject", " to a project", ExportToProject.class),
                route("/api/public/otel", "exportOtlpAsLangfuse", ", as Langfuse's SDKs do", Export.class),
                route("/api/otel", "exportOtlpAsLangWatch", ", as LangWatch's SDKs do", Export.class));
    }

    private static Route route(String prefix, String operationId, String how, Class<? extends Record> request) {
        return new Route(
                "POST",
                prefix + "/v1/{signal}",
                operationId,
                "OTLP",
                "Export traces, logs or metrics" + how,
                "The response has the encoding of the request.",
                request,
                List.of(MediaType.APPLICATION_JSON, PROTOBUF),
                Map.of(200, inBothEncodings("The data is stored.", OtlpResult.class)),
                inBothEncodings("An error.", OtlpError.class));
    }

    private static Route.Response inBothEncodings(String description, Class<?> json) {
        return new Route.Response(
                description,
                Map.of(MediaType.APPLICATION_JSON, ResolvedType.of(json), PROTOBUF, ResolvedType.of(byte[].class)));
    }
}
