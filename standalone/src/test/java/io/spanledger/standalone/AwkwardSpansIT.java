package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Ids;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that have broken similar products. */
@ExtendWith(SharedProduct.class)
class AwkwardSpansIT {
    private final Client client;
    private final String project;
    private final TestTrace trace = new TestTrace();

    AwkwardSpansIT(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
    }

    @Test
    void nulBecomesTheReplacementCharacterEverywhere() {
        String escaped = "[{\"role\":\"user\",\"parts\":[{\"type\":\"text\",\"content\":\"a\\u0000b\"}]}]";
        client.export(
                project,
                request(trace.chat(
                                1,
                                0,
                                1,
                                1,
                                "k\0ey",
                                "va\0lue",
                                "user.id",
                                "u\0",
                                "gen_ai.input.messages",
                                escaped,
                                "metadata",
                                "{\"m\\u0000\":\"\\u0000\"}")
                        .setName("na\0me")
                        .addEvents(Span.Event.newBuilder().setName("ev\0ent"))));

        JsonNode stored = client.awaitTrace(project, trace.id(), 1);
        assertThat(stored.get("name").asText()).isEqualTo("na\uFFFDme");
        assertThat(stored.at("/metadata/user_id").asText()).isEqualTo("u\uFFFD");
        assertThat(stored.at("/input/prompt").asText()).isEqualTo("a\uFFFDb");
        assertThat(stored.at("/spans/0/attributes/k\uFFFDey").asText()).isEqualTo("va\uFFFDlue");
        assertThat(stored.at("/spans/0/attributes/gen_ai.input.messages").asText())
                .isEqualTo(escaped);
        assertThat(stored.at("/spans/0/events/0/name").asText()).isEqualTo("ev\uFFFDent");
    }

    @Test
    void aTokenCountMayBeTextOrIntegerOrDouble() {
        client.export(project, request(trace.chat(1, 0, "25", 1), trace.chat(2, 0, 25, 2), trace.chat(3, 0, 25.0, 3)));

        assertThat(client.awaitTrace(project, trace.id(), 3).get("spans").findValuesAsText("prompt_tokens"))
                .containsExactly("25", "25", "25");
    }

    @Test
    void aLargeImageIsStoredWholeAndTheListStaysLight() {
        byte[] pixels = new byte[4_500_000];
        new Random(2).nextBytes(pixels);
        String image = Base64.getEncoder().encodeToString(pixels);
        client.export(
                project,
                request(
                        trace.span(2, 1, "before"),
                        trace.span(1, 0, "look", "openinference.span.kind", "CHAIN", "input.value", image),
                        trace.span(3, 1, "after")));

        assertThat(client.awaitTrace(project, trace.id(), 3)
                        .at("/spans/0/attributes/input.value")
                        .asText()
                        .equals(image))
                .isTrue();
        assertThat(client.get("/traces?project_id=" + project).bytes().length).isLessThan(5_000);
    }

    @Test
    void extremeTimesAndLabelsAreStored() {
        String noise = new Random(3)
                .ints(20_000, 0x4e00, 0x9fff)
                .mapToObj(Character::toString)
                .collect(joining());
        client.export(
                project,
                request(
                        trace.chat(1, 0, 1, 1, "user.id", noise, "session.id", noise)
                                .setName(noise)
                                .setStartTimeUnixNano(1)
                                .setEndTimeUnixNano(-1),
                        trace.chat(2, 1, 2, 2).setStartTimeUnixNano(-1).setEndTimeUnixNano(1),
                        trace.span(-1, 1, "no times", "nan", Double.NaN)
                                .clearStartTimeUnixNano()
                                .clearEndTimeUnixNano()));

        JsonNode stored = client.awaitTrace(project, trace.id(), 3);
        assertThat(stored.at("/spans/0/name").asText()).isEqualTo(noise);
        assertThat(stored.at("/spans/0/end_time").asText()).startsWith("2554-");
        assertThat(stored.at("/spans/1/span_id").asText()).isEqualTo("ffffffffffffffff");
        assertThat(stored.at("/spans/2/duration_ms").asText()).isEqualTo("0");
    }

    @Test
    void orphansAreOneTraceWhichItsRootCorrects() {
        client.export(project, request(trace.chat(2, 1, 1000, 100), trace.span(3, 1, "tool")));
        JsonNode orphans = client.awaitTrace(project, trace.id(), 2);
        assertThat(orphans.get("spans")).hasSize(2);
        assertThat(orphans.get("status").asText()).isEqualTo("pending");
        assertThat(orphans.get("name").asText()).isEqualTo("chat");

        client.export(project, request(trace.span(1, 0, "the root")));
        JsonNode whole = client.awaitTrace(project, trace.id(), 3);
        assertThat(whole.get("status").asText()).isEqualTo("success");
        assertThat(whole.get("name").asText()).isEqualTo("the root");
        assertThat(whole.get("span_id").asText()).isEqualTo(Ids.hex(1));
        assertThat(whole.get("total_cost").asText()).isEqualTo("0.0035");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parent first", "children first", "in parallel"})
    void theOrderOfRequestsChangesNoTotal(String order) {
        List<Span.Builder> spans = new ArrayList<>();
        spans.add(trace.span(
                1,
                0,
                "agent",
                "gen_ai.operation.name",
                "invoke_agent",
                "gen_ai.usage.input_tokens",
                20_000,
                "gen_ai.usage.output_tokens",
                2_000));
        IntStream.rangeClosed(2, 21).forEach(id -> spans.add(trace.chat(id, 1, 1000, 100)));
        if (order.equals("children first")) {
            Collections.reverse(spans);
        }
        (order.equals("in parallel") ? spans.parallelStream() : spans.stream())
                .forEach(span -> client.export(project, request(span)));

        JsonNode stored = client.awaitTrace(project, trace.id(), 21);
        assertThat(stored.get("total_tokens").asInt()).isEqualTo(22_000);
        assertThat(stored.get("total_cost").asText()).isEqualTo("0.07");
    }

    @Test
    void aTraceOfTenThousandSpansIsStoredBesideOthers() {
        List<TestTrace> others = new ArrayList<>();
        for (int first = 10_000; first > 0; first -= 500) {
            int from = first;
            client.export(
                    project,
                    request(IntStream.range(0, 500)
                            .map(i -> from - i)
                            .mapToObj(id -> id == 1 ? trace.span(1, 0, "root") : trace.chat(id, 1, 1000, 100))
                            .toList()));
            others.add(new TestTrace());
            client.export(project, request(others.get(others.size() - 1).span(1, 0, "small")));
        }

        others.forEach(other -> client.awaitTrace(project, other.id(), 1));
        JsonNode stored = client.awaitTrace(project, trace.id(), 10_000);
        assertThat(stored.get("spans").size()).isEqualTo(10_000);
        assertThat(stored.get("total_cost").asText()).isEqualTo("34.9965");
    }
}
