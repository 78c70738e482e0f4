package io.spanledger.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.Shop;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares random searches with a plain evaluation of the same filter and order over all rows. */
@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RandomSearchIT {
    private static final List<String> WORDS = List.of("a", "A", "ab", "b%", "_b", "a\\b", "o'k", "\"", "é");
    private static final List<String> TEXTS = List.of("name", "metadata.user_id", "metadata.attributes.label");
    private static final List<String> NUMBERS =
            List.of("cost.amount", "duration_ms", "usage.total_tokens", "latency.first_token_ms");

    private Client client;
    private String project;
    private List<JsonNode> all;

    private record Condition(JsonNode json, Predicate<JsonNode> holds) {}

    @BeforeAll
    void fill(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        Random random = new Random(0);
        client.export(
                project,
                TestTrace.request(IntStream.range(0, 120)
                        .mapToObj(i -> {
                            Span.Builder span = new TestTrace(Shop.DAY.plusNanos(300L * random.nextInt(9)))
                                    .chat(1, 0, 100 * random.nextInt(5), 10)
                                    .setName(pick(random, WORDS));
                            for (Object[] optional : new Object[][] {
                                {"user.id", pick(random, WORDS)},
                                {"label", pick(random, WORDS)},
                                {"gen_ai.response.time_to_first_chunk", 0.1 * (1 + random.nextInt(3))}
                            }) {
                                span.addAllAttributes(
                                        random.nextBoolean() ? TestTrace.attributes(optional) : List.of());
                            }
                            return span.setEndTimeUnixNano(
                                    span.getStartTimeUnixNano() + 1_000_000L * random.nextInt(4));
                        })
                        .toList()));
        client.awaitWritten();
        all = client.list("/traces?limit=1000&project_id=" + project);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void agreesWithAPlainEvaluation(int seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 30; i++) {
            Condition filter = tree(random, 0);
            ObjectNode body = Json.object().put("project_id", project).set("filters", filter.json());
            Comparator<JsonNode> order = by("project_id", false);
            boolean descending = false;
            for (int keys = 1 + random.nextInt(3); keys > 0; keys--) {
                String field = pick(random, random.nextBoolean() ? TEXTS : NUMBERS);
                descending = random.nextBoolean();
                body.withArrayProperty("sort")
                        .addObject()
                        .put("field", field)
                        .put("order", descending ? "desc" : "asc");
                order = order.thenComparing(by(field, descending));
            }
            List<JsonNode> expected = all.stream()
                    .filter(filter.holds())
                    .sorted(order.thenComparing(by("trace_id", descending)))
                    .toList();

            List<JsonNode> found = new ArrayList<>();
            ObjectNode paging = body.putObject("pagination").put("limit", 5 + random.nextInt(60));
            do {
                Client.Reply page = client.api("POST", "/traces/search", body.toString());
                page.data().forEach(found::add);
                paging.set("cursor", page.json().at("/pagination/cursor"));
            } while (paging.hasNonNull("cursor"));
            assertThat(found.stream().map(row -> row.get("trace_id")).toList())
                    .as(body::toString)
                    .isEqualTo(expected.stream().map(row -> row.get("trace_id")).toList());
        }
    }

    private Condition tree(Random random, int depth) {
        int kind = random.nextInt(depth < 3 ? 6 : 1);
        if (kind < 3) {
            return leaf(random);
        }
        Condition one = tree(random, depth + 1);
        Condition other = tree(random, depth + 1);
        ArrayNode both = Json.array().add(one.json()).add(other.json());
        return switch (kind) {
            case 3 -> new Condition(Json.object().set("and", both), one.holds().and(other.holds()));
            case 4 -> new Condition(Json.object().set("or", both), one.holds().or(other.holds()));
            default ->
                new Condition(Json.object().set("not", one.json()), one.holds().negate());
        };
    }

    private Condition leaf(Random random) {
        boolean text = random.nextBoolean();
        String field = pick(random, text ? TEXTS : NUMBERS);
        List<JsonNode> seen = all.stream()
                .map(row -> value(row, field))
                .filter(Objects::nonNull)
                .toList();
        JsonNode a = pick(random, seen);
        JsonNode b = pick(random, seen);
        List<String> operators = List.of(
                "eq",
                "ne",
                "gt",
                "gte",
                "lt",
                "lte",
                "in",
                "nin",
                "between",
                "exists",
                "contains",
                "startsWith",
                "endsWith",
                "regex");
        String operator = pick(random, operators.subList(0, text ? 14 : 10));
        JsonNode given = switch (operator) {
            case "in", "nin", "between" -> Json.array().add(a).add(b);
            case "exists" -> Json.MAPPER.valueToTree(true);
            case "regex" -> TextNode.valueOf("^[a_].$");
            default -> a;
        };
        Predicate<JsonNode> test = value -> switch (operator) {
            case "eq", "ne" -> compare(value, a) == 0;
            case "gt" -> compare(value, a) > 0;
            case "gte" -> compare(value, a) >= 0;
            case "lt" -> compare(value, a) < 0;
            case "lte" -> compare(value, a) <= 0;
            case "in", "nin" -> compare(value, a) == 0 || compare(value, b) == 0;
            case "between" -> compare(value, a) >= 0 && compare(value, b) <= 0;
            case "contains" ->
                value.asText().toLowerCase(Locale.ROOT).contains(a.asText().toLowerCase(Locale.ROOT));
            case "startsWith" -> value.asText().startsWith(a.asText());
            case "endsWith" -> value.asText().endsWith(a.asText());
            case "regex" -> value.asText().matches("[a_].");
            default -> true;
        };
        boolean negated = operator.equals("ne") || operator.equals("nin");
        return new Condition(
                Json.object().put("field", field).put("operator", operator).set("value", given),
                row -> (value(row, field) != null && test.test(value(row, field))) != negated);
    }

    private static Comparator<JsonNode> by(String field, boolean descending) {
        Comparator<JsonNode> values = RandomSearchIT::compare;
        return Comparator.comparing(
                row -> value(row, field), Comparator.nullsLast(descending ? values.reversed() : values));
    }

    private static int compare(JsonNode one, JsonNode other) {
        return one.isNumber()
                ? one.decimalValue().compareTo(other.decimalValue())
                : one.asText().compareTo(other.asText());
    }

    private static JsonNode value(JsonNode row, String field) {
        JsonNode value = row.at("/" + field.replace('.', '/'));
        return value.isNull() || value.isMissingNode() ? null : value;
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
