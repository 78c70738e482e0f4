package io.spanledger.store.write;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.store.copy.Columns;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The table {@code feedback}. */
final class FeedbackTable {
    private static final int MAX_NAME = 512;
    private static final Columns<Feedback> CONTENT = new Columns<Feedback>()
            .add("kind", (one, out) -> out.text(one.kind().key()))
            .add("trace_id", (one, out) -> out.uuid(one.target().traceId()))
            .add("span_id", (one, out) -> out.int8(one.target().spanId()))
            .add("session_id", (one, out) -> out.text(fit(one.target().sessionId(), MAX_NAME)))
            .add("time", (one, out) -> out.timestamp(one.time()))
            .add("name", (one, out) -> out.text(fit(one.name(), MAX_NAME)))
            .add("value", (one, out) -> out.numeric(one.value()))
            .add("label", (one, out) -> out.text(fit(one.label(), Integer.MAX_VALUE)))
            .add("passed", (one, out) -> out.bool(one.passed()))
            .add("comment", (one, out) -> out.text(fit(one.comment(), Integer.MAX_VALUE)))
            .add("extra", (one, out) -> out.jsonb((ObjectNode) Json.storable(one.extra())));

    private FeedbackTable() {}

    /** Of two with one id, the later stays. */
    static void put(ProjectTransaction change, List<Feedback> feedback, boolean inSpan) throws SQLException {
        if (feedback.isEmpty()) {
            return;
        }
        Map<String, Feedback> byId = new HashMap<>();
        feedback.forEach(one -> byId.put(Texts.storable(one.id()), one));
        Columns<Feedback> columns = new Columns<Feedback>()
                .add("project", (one, out) -> out.int4(change.project()))
                .add("id", (one, out) -> out.text(Texts.storable(one.id())))
                .add("created_at", (one, out) -> out.timestamp(Times.ofMicros(change.version())))
                .add("version", (one, out) -> out.int8(change.version()))
                .add("in_span", (one, out) -> out.bool(inSpan))
                .addAll(CONTENT, one -> one);
        change.execute(change.stage("feedback", columns, byId.values())
                + "ORDER BY id ON CONFLICT (project, id) DO UPDATE SET version = excluded.version"
                + CONTENT.names().stream()
                        .map(name -> ", " + name + " = excluded." + name)
                        .collect(joining()));
    }

    /** Removes what the old versions of some spans brought. */
    static void deleteOfSpans(ProjectTransaction change, UUID traceId, List<SpanOutline> spans) throws SQLException {
        change.update(
                "DELETE FROM feedback WHERE project = ? AND trace_id = ? AND in_span AND span_id = ANY(?)",
                List.of(List.of(
                        traceId, spans.stream().mapToLong(SpanOutline::spanId).toArray())));
    }

    private static @Nullable String fit(@Nullable String text, int length) {
        return text == null ? null : Texts.storable(Texts.clip(text, length));
    }
}
