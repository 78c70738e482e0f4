package io.spanledger.standalone.rig;

import static io.spanledger.store.testing.TestTrace.attributes;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;

/** Three traces in a project of their own, with something for every API to show. Bodies are written with single quotes. */
public final class Shop {
    public static final Instant DAY = Instant.parse("2026-03-01T00:00:00Z");

    public final Client client;
    public final String project;

    /** Session s1, user ann: a root, a cached call of $0.003, a tool, and a call of $0.0035. */
    public final TestTrace weather = new TestTrace(DAY.plusSeconds(10));

    /** Session s1, user ann: a failed root over a call of $0.70. */
    public final TestTrace refund = new TestTrace(DAY.plusSeconds(20));

    /** No session, user bob, staging: one plain span. */
    public final TestTrace ping = new TestTrace(DAY.plusSeconds(30));

    public Shop(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        client.export(
                project,
                TestTrace.request(
                        weather.span(
                                1,
                                0,
                                "weather",
                                "gen_ai.operation.name",
                                "invoke_agent",
                                "gen_ai.usage.input_tokens",
                                2000,
                                "gen_ai.usage.output_tokens",
                                200,
                                "session.id",
                                "s1",
                                "user.id",
                                "ann",
                                "tags",
                                List.of("a", "b"),
                                "customer_id",
                                "acme",
                                "plan",
                                3,
                                "langfuse.observation.highlighted",
                                true,
                                "langfuse.observation.metadata.note",
                                "n".repeat(700)),
                        weather.chat(
                                2,
                                1,
                                1000,
                                100,
                                "gen_ai.usage.cache_read.input_tokens",
                                400,
                                "gen_ai.request.temperature",
                                0.5,
                                "gen_ai.response.time_to_first_chunk",
                                0.25,
                                "gen_ai.input.messages",
                                json("[{'role':'user','content':'Weather in Paris?'}]")),
                        weather.span(
                                3,
                                1,
                                "lookup",
                                "gen_ai.operation.name",
                                "execute_tool",
                                "gen_ai.tool.call.result",
                                "sunny",
                                "langfuse.observation.level",
                                "WARNING"),
                        weather.chat(
                                        4,
                                        1,
                                        1000,
                                        100,
                                        "gen_ai.output.messages",
                                        json("[{'role':'assistant','content':'It is sunny. " + "Really. ".repeat(200)
                                                + "'}]"))
                                .addEvents(Span.Event.newBuilder()
                                        .setName("gen_ai.evaluation.result")
                                        .addAllAttributes(attributes(
                                                "gen_ai.evaluation.name",
                                                "tone",
                                                "gen_ai.evaluation.score.value",
                                                -0.5))),
                        TestTrace.failed(refund.span(1, 0, "refund", "session.id", "s1", "user.id", "ann"))
                                .addEvents(Span.Event.newBuilder()
                                        .setName("langwatch.evaluation.custom")
                                        .addAllAttributes(attributes(
                                                "json_encoded_event",
                                                json("{'name':'policy','passed':false,'is_guardrail':true}"))))
                                .addEvents(Span.Event.newBuilder()
                                        .setName("langwatch.event")
                                        .addAllAttributes(
                                                attributes("event.type", "escalated", "event.metrics.level", 2))),
                        refund.chat(
                                        2,
                                        1,
                                        200_000,
                                        20_000,
                                        "gen_ai.input.messages",
                                        json("[{'role':'user','content':'A timeout error took my money'}]"))
                                .setEndTimeUnixNano(Times.nanos(DAY.plusSeconds(22))),
                        ping.span(
                                1,
                                0,
                                "ping",
                                "user.id",
                                "bob",
                                "deployment.environment.name",
                                "staging",
                                "http.request.method",
                                "GET")));
        client.awaitWritten();
    }

    public static String json(String quoted) {
        return quoted.replace('\'', '"');
    }

    /** Parses as a reply is parsed, so that the two can be compared. */
    public static JsonNode tree(String quoted) {
        return Json.parseOrMissing(json(quoted));
    }

    public static String escaped(String quoted) {
        return URLEncoder.encode(json(quoted), UTF_8);
    }

    public Client.Reply call(String method, String path, String body) {
        return client.call(
                method,
                path,
                HttpRequest.BodyPublishers.ofString(json(body)),
                "X-Project-Id",
                project,
                "Content-Type",
                "application/json");
    }

    public Client.Reply get(String path) {
        return call("GET", path, "");
    }

    public static List<String> column(JsonNode rows, String name) {
        return rows.valueStream().map(row -> row.path(name).asText()).toList();
    }
}
