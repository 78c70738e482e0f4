package io.spanledger.store.filter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.search.SearchTerm;
import io.spanledger.model.text.Json;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes traces and filters of the same few values, so that a filter selects some traces and not all. */
final class RandomFilters {
    private static final List<String> TEXTS = List.of(
            "",
            "a",
            "A",
            "ab",
            "aB c",
            "b",
            "100%",
            "a_b",
            "o'clock",
            "a\\b",
            "a\"b",
            "line\nbreak",
            "\u001f",
            "\u0000",
            "été",
            "ÉTÉ",
            "İ",
            "i",
            "ß",
            "ΟΔΟΣ",
            "οδοσ",
            "οδος",
            "東京",
            "\uff5e",
            "😀",
            "null",
            "true",
            "1",
            "1.50",
            "-2",
            "1e3",
            ", ",
            ": ",
            "\\u001f");
    private static final List<BigDecimal> NUMBERS = Stream.of(
                    "0", "1", "1.0", "1.5", "1.50", "-2", "7", "1e3", "0.000000000001", "1e19")
            .map(BigDecimal::new)
            .toList();
    private static final List<Long> INTEGERS = List.of(0L, 1L, 7L, 1000L, -2L, Long.MAX_VALUE, Long.MIN_VALUE);
    private static final List<String> KEYS = List.of("tier", "n", "o'clock", "größe");
    private static final Instant TIME = Instant.parse("2026-03-01T12:00:00Z");

    private final Random random;
    private final List<UUID> ids = new ArrayList<>();

    RandomFilters(long seed) {
        random = new Random(seed);
    }

    /** Columns of the table {@code traces}. */
    ObjectNode trace() {
        ids.add(new UUID(random.nextLong(), random.nextLong()));
        ObjectNode trace = Json.object()
                .put("trace_id", ids.get(ids.size() - 1).toString())
                .put("name", any(TEXTS))
                .put("user_id", sometimes(any(TEXTS)))
                .put("start_time", time().truncatedTo(ChronoUnit.MICROS).toString())
                .put("top_parent_span_id", sometimes(any(INTEGERS)))
                .put("input_tokens", any(INTEGERS.subList(0, 4)))
                .put("first_token_us", sometimes(1000 * any(INTEGERS.subList(0, 4))))
                .put("error_count", random.nextInt(2))
                .put("cost", any(NUMBERS));
        trace.set("tags", Json.MAPPER.valueToTree(sometimes(several(() -> any(TEXTS)))));
        trace.set("metadata", sometimes(object(2)));
        return (ObjectNode) Json.storable(Json.parseOrMissing(Json.text(trace)));
    }

    Filter filter(int depth) {
        return switch (depth == 0 ? 3 : random.nextInt(4)) {
            case 0 -> new Filter.All(several(() -> filter(depth - 1)));
            case 1 -> new Filter.Any(several(() -> filter(depth - 1)));
            case 2 -> new Filter.Not(filter(depth - 1));
            default -> condition(field());
        };
    }

    /** All that the filters read. */
    static List<Field> fields() {
        return Stream.of(
                        "trace_id",
                        "name",
                        "user_id",
                        "status",
                        "start_time",
                        "parent_span_id",
                        "usage.prompt_tokens",
                        "latency.first_token_ms",
                        "cost",
                        "tags",
                        "metadata.attributes")
                .map(TraceFields::named)
                .collect(Collectors.toCollection(() -> new ArrayList<>(List.of(TraceFields.FAILED))));
    }

    private Field field() {
        return random.nextInt(3) > 0
                ? any(fields())
                : TraceFields.METADATA.member(
                        any(KEYS),
                        any(List.of(
                                FieldType.TEXT, FieldType.TEXT, FieldType.DECIMAL, FieldType.BOOLEAN, FieldType.JSON)));
    }

    private Filter condition(Field field) {
        FieldType type = field.type().element();
        boolean text =
                Set.of(FieldType.TEXT, FieldType.TRACE_ID, FieldType.SPAN_ID).contains(type);
        return switch (type == FieldType.OBJECT || type == FieldType.JSON ? 0 : random.nextInt(text ? 8 : 5)) {
            case 0 -> new Filter.IsSet(field);
            case 1, 2, 3 -> new Filter.Compare(field, any(List.of(Filter.Operator.values())), value(type));
            case 4 -> new Filter.AnyOf(field, several(() -> value(type)));
            case 5, 6 ->
                new Filter.Matches(
                        field,
                        any(List.of(Filter.Mode.CONTAINS, Filter.Mode.STARTS_WITH, Filter.Mode.ENDS_WITH)),
                        type == FieldType.TEXT ? any(TEXTS) : any(List.of("0", "7", "f", "F", "00", "-")));
            default ->
                new Filter.HasTerm(
                        field, new SearchTerm(any(List.of("a", "ab c", "été", "οδος", "東京", "100%", "break"))));
        };
    }

    private Object value(FieldType type) {
        return switch (type) {
            case INTEGER, DECIMAL -> any(NUMBERS);
            case BOOLEAN -> random.nextBoolean();
            case TIME -> time();
            case TRACE_ID -> any(ids);
            case SPAN_ID -> any(INTEGERS);
            default -> random.nextInt(8) == 0 ? any(List.of("error", "success")) : any(TEXTS);
        };
    }

    private Instant time() {
        return TIME.plusNanos(500L * random.nextInt(8));
    }

    private ObjectNode object(int depth) {
        ObjectNode object = Json.object();
        KEYS.stream().filter(key -> random.nextInt(4) > 0).forEach(key -> object.set(key, json(depth)));
        return object;
    }

    private JsonNode json(int depth) {
        return switch (random.nextInt(depth == 0 ? 6 : 8)) {
            case 0 -> NullNode.getInstance();
            case 1 -> BooleanNode.valueOf(random.nextBoolean());
            case 2, 3 -> DecimalNode.valueOf(any(NUMBERS));
            case 4, 5 -> TextNode.valueOf(any(TEXTS));
            case 6 -> Json.array().addAll(several(() -> json(depth - 1)));
            default -> object(depth - 1);
        };
    }

    private <T> T any(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private <T> T sometimes(T value) {
        return random.nextInt(4) == 0 ? null : value;
    }

    private <T> List<T> several(Supplier<T> maker) {
        return Stream.generate(maker).limit(random.nextInt(4)).toList();
    }
}
