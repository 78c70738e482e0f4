package io.spanledger.query.binding;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Ids;
import io.spanledger.query.request.ParsedBy;
import io.spanledger.query.request.ValueFormat;
import io.spanledger.query.response.ApiJson;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TimeText;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The formats of the types that need no {@link ParsedBy}. */
final class ValueFormats {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,18}");

    static final ValueFormat<String> TEXT =
            new Simple<>("a string", List.of("string"), (text, now) -> Optional.of(text));

    private static final ValueFormat<Long> LONG = new Simple<>(
            "a whole number",
            List.of("integer"),
            (text, now) ->
                    Optional.of(text).filter(WHOLE_NUMBER.asMatchPredicate()).map(Long::valueOf));

    private static final ValueFormat<Integer> INTEGER = new Simple<>(
            "a whole number up to " + Integer.MAX_VALUE,
            List.of("integer"),
            (text, now) -> LONG.parse(text, now)
                    .filter(number -> number == number.intValue())
                    .map(Long::intValue));

    private static final ValueFormat<Boolean> BOOLEAN = new Simple<>(
            "true or false",
            List.of("boolean"),
            (text, now) -> Stream.of(true, false)
                    .filter(flag -> flag.toString().equalsIgnoreCase(text))
                    .findFirst());

    private static final Map<Class<?>, ValueFormat<?>> BY_TYPE = Map.of(
            String.class, TEXT,
            Long.class, LONG,
            long.class, LONG,
            Integer.class, INTEGER,
            int.class, INTEGER,
            Boolean.class, BOOLEAN,
            boolean.class, BOOLEAN,
            BigDecimal.class,
                    new Simple<>(
                            "a number",
                            List.of("number"),
                            (text, now) -> Optional.ofNullable(Attributes.parseNumber(text))),
            Instant.class, new Simple<>(TimeText.FORMS, List.of("string", "integer"), TimeText::parse),
            UUID.class,
                    new Simple<>(
                            FieldType.TRACE_ID.expected(), List.of("string"), (text, now) -> Ids.parseTraceId(text)));

    private ValueFormats() {}

    private record Simple<T>(String expected, List<String> jsonTypes, BiFunction<String, Instant, Optional<T>> parser)
            implements ValueFormat<T> {
        @Override
        public Optional<T> parse(String text, Instant now) {
            return parser.apply(text, now);
        }
    }

    /** A constant is named as a response would name it, in any case. */
    private record OfEnum(List<String> allowed, List<?> constants, boolean caseSensitive)
            implements ValueFormat<Object> {
        @Override
        public Optional<Object> parse(String text, Instant now) {
            return IntStream.range(0, allowed.size())
                    .filter(i -> caseSensitive
                            ? allowed.get(i).equals(text)
                            : allowed.get(i).equalsIgnoreCase(text))
                    .<Object>mapToObj(constants::get)
                    .findFirst();
        }

        @Override
        public String expected() {
            return "one of " + String.join(", ", allowed);
        }
    }

    static Optional<ValueFormat<?>> of(Class<?> type, boolean caseSensitive) {
        if (!type.isEnum()) {
            return Optional.ofNullable(BY_TYPE.get(type));
        }
        List<?> constants = List.of(type.getEnumConstants());
        return Optional.of(new OfEnum(
                constants.stream()
                        .map(constant -> ApiJson.MAPPER.valueToTree(constant).asText())
                        .toList(),
                constants,
                caseSensitive));
    }
}
