package io.spanledger.query.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.catalog.TimeText;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The query string of a request. A parameter that the route never asks for is an error, not a filter that is ignored. */
public final class Parameters {
    private static final Pattern NUMBER =
            Pattern.compile("-?(\\d{1,18}(\\.\\d{0,18})?|\\.\\d{1,18})([eE][+-]?\\d{1,2})?");

    private final Map<String, List<String>> given;
    private final Set<String> known = new TreeSet<>();
    private Instant now = Instant.now();

    private final JsonNode body;

    public Parameters(Map<String, List<String>> given) {
        this(given, MissingNode.getInstance());
    }

    private Parameters(Map<String, List<String>> given, JsonNode body) {
        this.given = given;
        this.body = body;
    }

    /** With the members of a JSON body, which win. */
    public static Parameters of(Map<String, List<String>> query, JsonNode body) {
        Map<String, List<String>> all = new HashMap<>(query);
        body.forEachEntry((name, value) -> all.put(
                name,
                (value.isArray() ? value.valueStream() : Stream.of(value))
                        .filter(item -> !item.isNull())
                        .map(item -> item.isValueNode()
                                ? item.asText()
                                : Json.storable(item).toString())
                        .toList()));
        return new Parameters(all, body);
    }

    /** Relative times count from then. */
    public Parameters at(Instant time) {
        now = time;
        return this;
    }

    /** An empty value counts as none, since forms and clients send those for fields that are not set. */
    public Optional<String> text(String name) {
        List<String> values = values(name).distinct().toList();
        if (values.size() > 1) {
            throw ApiError.invalidValue(name, String.join(", ", values), "one value");
        }
        return values.stream().findFirst();
    }

    /** Values may be repeated, or parted by commas. */
    public Optional<List<String>> list(String name) {
        List<String> values = values(name)
                .flatMap(value -> Arrays.stream(value.split(",")))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
        return values.isEmpty() ? Optional.empty() : Optional.of(values);
    }

    /** The value as the parser reads it. Where that gives nothing, the error says what was expected. */
    public <T> Optional<T> parsed(String name, String expected, Function<String, Optional<T>> parser) {
        return text(name)
                .map(value -> parser.apply(value).orElseThrow(() -> ApiError.invalidValue(name, value, expected)));
    }

    public Optional<Instant> time(String name) {
        return parsed(name, TimeText.FORMS, value -> TimeText.parse(value, now));
    }

    public TimeRange range(String fromName, String toName) {
        Instant from = time(fromName).orElse(null);
        Instant to = time(toName).orElse(null);
        if (from != null && to != null && to.isBefore(from)) {
            throw ApiError.invalidValue(toName, to.toString(), "a time that is not before '" + fromName + "'");
        }
        return new TimeRange(from, to);
    }

    public int limit(String name, int usual, int max) {
        return integer(name, 1, max).map(Long::intValue).orElse(Math.min(usual, max));
    }

    public @Nullable Cursor cursor(String name, Query query) {
        return cursor(name, query.order());
    }

    public @Nullable Cursor cursor(String name, List<Sort> order) {
        return parsed(name, "the cursor of the page before, in the same sort order", text -> Cursor.decode(text, order))
                .orElse(null);
    }

    public String required(String name) {
        return text(name).orElseThrow(() -> ApiError.missing(name, "a value"));
    }

    /** As {@link #list}, but a comma in a value of the body is part of that value. */
    public Optional<List<String>> alternatives(String name) {
        return body.has(name) ? Optional.of(values(name).toList()).filter(values -> !values.isEmpty()) : list(name);
    }

    /** The same for the same request, whatever the order of its parameters. */
    public String canonical() {
        return Json.text(new TreeMap<>(given));
    }

    /** A member of the body as it was sent. Null counts as missing. */
    public JsonNode member(String name) {
        known.add(name);
        return body.path(name).isNull() ? MissingNode.getInstance() : body.path(name);
    }

    /** A structure, which a query string gives as JSON text. */
    public JsonNode json(String name) {
        return member(name).isContainerNode()
                ? member(name)
                : parsed(
                                name,
                                "JSON",
                                text -> Optional.of(Json.parseOrMissing(text)).filter(JsonNode::isContainerNode))
                        .orElse(MissingNode.getInstance());
    }

    public List<JsonNode> jsonList(String name) {
        JsonNode list = json(name);
        if (list.isObject()) {
            throw ApiError.invalidValue(name, "{…}", "a list");
        }
        return list.valueStream().toList();
    }

    /** The members of an object in the body. */
    public Parameters nested(String name) {
        return of(Map.of(), new Members(member(name), name).json()).at(now);
    }

    /** The same, if the reader asks for all of them. */
    public <T> T nested(String name, Function<Parameters, T> reader) {
        return nested(name).completely(reader);
    }

    public static <T> T read(JsonNode object, String name, Function<Parameters, T> reader) {
        return of(Map.of(), new Members(object, name).json()).completely(reader);
    }

    private <T> T completely(Function<Parameters, T> reader) {
        T value = reader.apply(this);
        refuseOthers();
        return value;
    }

    public Optional<Boolean> flag(String name) {
        return choice(name, "true", "false").map(Boolean::valueOf);
    }

    public Optional<BigDecimal> decimal(String name) {
        return parsed(
                name,
                "a number",
                value -> Optional.of(value).filter(NUMBER.asMatchPredicate()).map(BigDecimal::new));
    }

    public Optional<Long> integer(String name, long min, long max) {
        return parsed(
                name,
                "a whole number from " + min + (max == Long.MAX_VALUE ? " up" : " to " + max),
                value -> Optional.of(value)
                        .filter(digits -> digits.matches("-?\\d{1,18}"))
                        .map(Long::valueOf)
                        .filter(number -> number >= min && number <= max));
    }

    public Optional<String> choice(String name, String... allowed) {
        return parsed(
                name,
                "one of " + String.join(", ", allowed),
                value -> Arrays.stream(allowed).filter(value::equalsIgnoreCase).findFirst());
    }

    /** Call it after every parameter of the route has been asked for. */
    public void refuseOthers() {
        for (String name : given.keySet()) {
            if (!name.isEmpty() && !known.contains(name)) {
                throw new ApiError(
                        ErrorCode.INVALID_PARAMETER,
                        "Unknown parameter " + ApiError.quote(name),
                        known.isEmpty() ? "This route takes none" : "Allowed: " + String.join(", ", known),
                        Texts.clip(name, 100));
            }
        }
    }

    private Stream<String> values(String name) {
        known.add(name);
        return given.getOrDefault(name, List.of()).stream().filter(value -> !value.isEmpty());
    }
}
