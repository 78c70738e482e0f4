package io.spanledger.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Values;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls that log records report. */
class LoggedCallsTest extends OnEachDatabase {
    private static final String BILL =
            "SELECT concat_ws(' ', count(*), trim_scale(sum(cost))) FROM calls WHERE :project";

    @Test
    void aCodingAgentsEventsBecomeATraceOfItsSession() throws Exception {
        ExportLogsServiceRequest logs = agentLogs();

        db.write(project, logs);
        db.write(project, logs);

        assertThat(db.column(BILL, project)).containsExactly("1 0.0035");
        assertThat(db.column(
                        "SELECT concat_ws(' ', name, session_id, span_count, input_start) FROM traces WHERE :project",
                        project))
                .containsExactly("Codex s 2 Rename the secret module");
        assertThat(db.column("SELECT session_id FROM sessions WHERE :project", project))
                .containsExactly("s");
    }

    @Test
    void deletingTheSessionDeletesItsRecordsAndKeepsTheAmount() throws Exception {
        ExportLogsServiceRequest logs = agentLogs();
        db.write(project, logs);
        db.compress();

        new TraceEraser(db.dataSource()).erase(project, List.of(), List.of("s"));

        for (String table : List.of("logs", "spans", "traces", "contents", "reported_calls")) {
            assertThat(db.number("SELECT count(*) FROM " + table + " WHERE :project", project))
                    .as(table)
                    .isZero();
        }
        assertThat(db.column(
                        "SELECT concat_ws(' ', session_id, trace_id, trim_scale(cost)) FROM calls WHERE :project",
                        project))
                .containsExactly("0.0035");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEventThatRepeatsItsSpanAddsNoCallAndNoSpan(boolean eventFirst) throws Exception {
        write(eventFirst, trace.chat(1, 0, 1000, 100));

        assertThat(db.column(BILL, project)).containsExactly("1 0.0035");
        assertThat(db.column("SELECT span_id FROM spans WHERE :project", project))
                .containsExactly("1");
        assertThat(db.column("SELECT span_count FROM traces WHERE :project", project))
                .containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEventGivesItsSpanTheCountsThatItLacks(boolean eventFirst) throws Exception {
        write(
                eventFirst,
                trace.span(1, 0, "chat", "gen_ai.operation.name", "chat", "gen_ai.request.model", TestTrace.MODEL));

        assertThat(db.column(
                        "SELECT concat_ws(' ', span_id, price_source, trim_scale(cost)) FROM calls WHERE :project",
                        project))
                .containsExactly("1 builtin 0.0035");
    }

    @Test
    void anEventOfAnotherResponseIsNotItsSpansCall() throws Exception {
        Span.Builder span = trace.chat(1, 0, 2000, 200, "gen_ai.response.id", "r2");
        db.write(project, span);
        db.write(
                project,
                TestSignals.logs(details()
                        .setTraceId(span.getTraceId())
                        .setSpanId(span.getSpanId())
                        .addAttributes(Values.attribute("gen_ai.response.id", "r1"))));

        assertThat(db.column(BILL, project)).containsExactly("2 0.0105");
    }

    @Test
    void deletingAnAgentsTraceDeletesTheRecordsThatItShows() throws Exception {
        Span.Builder own = trace.span(1, 0, "turn");
        db.write(
                project,
                TestSignals.logs(TestSignals.event(
                                "codex.user_prompt",
                                trace.start(),
                                "conversation.id",
                                "s",
                                "prompt",
                                "Rename the secret module")
                        .setTraceId(own.getTraceId())
                        .setSpanId(own.getSpanId())));
        db.compress();
        UUID shown = UUID.fromString(
                db.column("SELECT trace_id FROM traces WHERE :project", project).get(0));

        new TraceEraser(db.dataSource()).erase(project, List.of(shown), List.of());

        assertThat(db.number("SELECT count(*) FROM logs WHERE :project", project))
                .isZero();
        assertThat(db.number("SELECT count(*) FROM contents WHERE :project", project))
                .isZero();
    }

    @Test
    void twoEqualEventsInOneRequestAreTwoCalls() throws Exception {
        db.write(project, TestSignals.logs(details(), details()));

        assertThat(db.column(BILL, project)).containsExactly("2 0.007");
    }

    private void write(boolean eventFirst, Span.Builder span) throws Exception {
        ExportLogsServiceRequest event =
                TestSignals.logs(details().setTraceId(span.getTraceId()).setSpanId(span.getSpanId()));
        if (eventFirst) {
            db.write(project, event);
        }
        db.write(project, span);
        db.write(project, event);
    }

    private LogRecord.Builder details() {
        return TestSignals.event(
                "gen_ai.client.inference.operation.details",
                trace.start(),
                "gen_ai.operation.name",
                "chat",
                "gen_ai.request.model",
                TestTrace.MODEL,
                "gen_ai.usage.input_tokens",
                1000,
                "gen_ai.usage.output_tokens",
                100);
    }

    private ExportLogsServiceRequest agentLogs() {
        Instant time = trace.start().truncatedTo(ChronoUnit.HOURS);
        return TestSignals.logs(
                TestSignals.event("codex.conversation_starts", time, "conversation.id", "s"),
                TestSignals.event(
                        "codex.user_prompt", time, "conversation.id", "s", "prompt", "Rename the secret module"),
                TestSignals.codexCall("s", time.plusSeconds(2), 1000, 100));
    }
}
