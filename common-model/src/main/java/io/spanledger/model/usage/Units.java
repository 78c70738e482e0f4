package io.spanledger.model.usage;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The units and modifiers that {@code units.json} declares. {@code CONTRIBUTING.md} describes that file. */
public final class Units {
    private static final long MILLION = 1_000_000;
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,63}");
    private static final JsonNode FILE = load();
    private static final Map<String, Unit> BY_NAME = new LinkedHashMap<>();

    static {
        FILE.required("units").valueStream().map(Units::unit).forEach(unit -> BY_NAME.put(unit.name(), unit));
    }

    public static final List<Unit> ALL = List.copyOf(BY_NAME.values());

    /** Those whose quantities are not among a call's token counts. */
    public static final List<Unit> BESIDE_TOKENS =
            ALL.stream().filter(unit -> !unit.isTokenType()).toList();

    public static final List<Modifier> MODIFIERS =
            FILE.required("modifiers").valueStream().map(Units::modifier).toList();

    private Units() {}

    /** Operators may charge for units of their own, which are fees. */
    public static Unit named(String name) {
        Unit declared = BY_NAME.get(name);
        return declared != null
                ? declared
                : new Unit(name, name, 1, TokenType.INPUT, null, true, null, FactorSources.NONE);
    }

    public static boolean isDeclared(String name) {
        return BY_NAME.containsKey(name);
    }

    /** Whether the name can be that of a unit which is not a token type. */
    public static boolean isValidName(String name) {
        return NAME.matcher(name).matches() && TokenType.byKey(name).isEmpty();
    }

    public static Optional<Modifier> modifierNamed(String name) {
        return MODIFIERS.stream()
                .filter(modifier -> modifier.name().equals(name))
                .findFirst();
    }

    private static Unit unit(JsonNode json) {
        String name = json.required("unit").asText();
        TokenType partOf = json.has("part_of")
                ? TokenType.byKey(json.path("part_of").asText()).orElseThrow()
                : null;
        TokenType tokens = TokenType.byKey(name).orElse(partOf);
        boolean output =
                tokens == null ? json.path("side").asText().equals("output") : tokens.isWithin(TokenType.OUTPUT);
        return new Unit(
                name,
                json.required("label").asText(),
                json.path("per").asLong(tokens == null ? 1 : MILLION),
                output ? TokenType.OUTPUT : TokenType.INPUT,
                tokens,
                json.path("fee").asBoolean(),
                Attributes.numberOf(json.path("rate")),
                sources(json));
    }

    private static Modifier modifier(JsonNode json) {
        Map<String, String> aliases = new HashMap<>();
        json.path("aliases").forEachEntry((alias, value) -> aliases.put(alias, value.asText()));
        return new Modifier(
                json.required("name").asText(), json.required("label").asText(),
                Set.copyOf(each(json, "standard", Function.identity())), Map.copyOf(aliases),
                json.path("changes_every_price").asBoolean(), sources(json));
    }

    private static FactorSources sources(JsonNode json) {
        return new FactorSources(
                each(json, "attributes", FactorSources.AttributePath::parse),
                each(json, "in_reply", JsonPointer::compile),
                each(json, "in_usage", JsonPointer::compile),
                Set.copyOf(each(json, "output_items", Function.identity())),
                each(json, "request_attributes", FactorSources.AttributePath::parse));
    }

    private static <T> List<T> each(JsonNode json, String member, Function<String, T> reader) {
        return json.path(member).valueStream().map(JsonNode::asText).map(reader).toList();
    }

    private static JsonNode load() {
        try (InputStream in = requireNonNull(Units.class.getResourceAsStream("units.json"))) {
            return Json.MAPPER.readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
