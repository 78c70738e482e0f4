package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.otlp.Values;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.Needs;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.read.LogReader;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.SentJson;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Log records, the newest first. */
@Path("/api/v1/logs")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class LogResource {
    /** OTLP gives each of these four numbers, from 1 on. */
    private static final List<String> SEVERITIES = List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL");

    private static final List<Field> SHOWN = LogFields.TABLE.shownIn(Api.NATIVE);

    private final Snapshots snapshots;
    private final QuerySettings settings;

    LogResource(Snapshots snapshots, QuerySettings settings) {
        this.snapshots = snapshots;
        this.settings = settings;
    }

    @GET
    public StreamingOutput list(UriInfo uri) {
        Envelope envelope = new Envelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        List<Filter> parts = new ArrayList<>(List.of(given.range("from", "to").on(LogFields.TIMESTAMP)));
        given.parsed("trace_id", "32 hex digits", Ids::parseTraceId)
                .ifPresent(id -> parts.add(Filter.equal(LogFields.TRACE, id)));
        given.parsed("span_id", "16 hex digits", Ids::parseSpanId)
                .ifPresent(id -> parts.add(Filter.equal(LogFields.SPAN, id)));
        given.parsed(
                        "severity",
                        "a number from 1 to 24, or one of " + String.join(", ", SEVERITIES),
                        LogResource::severity)
                .ifPresent(least -> parts.add(new Filter.Compare(LogFields.SEVERITY, Filter.Operator.AT_LEAST, least)));
        given.text("search")
                .ifPresent(query -> parts.add(new TextSearch(query, "search").in(List.of(LogFields.CONTENTS), true)));
        Query first = Query.of(
                LogFields.TABLE,
                Stream.concat(SHOWN.stream(), LogReader.KEYS.stream()).toList(),
                given.text("project_id").orElse(null),
                new Filter.All(parts),
                List.of(new Sort(
                        LogFields.TIMESTAMP,
                        given.choice("sort_order", "asc", "desc").orElse("desc").equals("desc"))),
                given.limit("limit", 50, settings.maxPageSize()));
        Query query = first.after(given.cursor("cursor", first));
        given.refuseOthers();
        return snapshots.stream((snapshot, json) -> {
            RowPage page = snapshot.page(query);
            snapshot.requireProject(query.projectId());
            json.writeArrayFieldStart("data");
            LogReader.read(snapshot, page.rows(), log -> json.writeTree(json(log)));
            json.writeEndArray();
            Snapshots.writeMembers(json, envelope.around(query.limit(), page.next()));
        });
    }

    private static Optional<Long> severity(String text) {
        int level = SEVERITIES.indexOf(text.toUpperCase(Locale.ROOT).replace("WARNING", "WARN"));
        return level >= 0
                ? Optional.of(4L * level + 1)
                : Optional.of(text)
                        .filter(digits -> digits.matches("[1-9]|1\\d|2[0-4]"))
                        .map(Long::valueOf);
    }

    private static ObjectNode json(LogReader.Log log) {
        LogRecord sent = log.sent();
        int number = (int) log.row().integer(LogFields.SEVERITY);
        ObjectNode json = log.row()
                .json(SHOWN, Api.NATIVE)
                .put("severity", number >= 1 && number <= 24 ? SEVERITIES.get((number - 1) / 4) : null)
                .put("severity_text", sent.getSeverityText())
                .put("event_name", Logs.eventName(sent).isEmpty() ? null : Logs.eventName(sent));
        if (sent.getTimeUnixNano() != 0) {
            json.put("timestamp", Times.ofNanos(sent.getTimeUnixNano()).toString());
        }
        json.set("body", Values.toJson(sent.getBody()));
        json.set("attributes", Values.toJson(sent.getAttributesList()));
        return json.setAll(SentJson.origin(log.origin()));
    }
}
