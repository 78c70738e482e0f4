package io.spanledger.store.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.money.SentCost;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.span.CountingHints;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageGap;
import io.spanledger.store.project.DimensionJson;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The column {@code billing} of spans and calls: {@link PriceFactors}, and for a span also its {@link CountingHints}.
 * Members at their defaults are left out, so the column is null for a plain call. Unknown ones are ignored, since a
 * later release may be writing.
 */
public final class BillingJson {
    private BillingJson() {}

    public static ObjectNode write(PriceFactors factors) {
        ObjectNode json = Json.object();
        if (factors.isEmpty()) {
            return json;
        }
        new TreeMap<>(factors.modifiers())
                .forEach((name, value) -> json.withObjectProperty("modifiers").put(name, value));
        new TreeMap<>(factors.quantities())
                .forEach((unit, quantity) ->
                        json.withObjectProperty("quantities").put(unit, quantity));
        factors.steps()
                .forEach(step -> json.withArrayProperty("steps")
                        .addObject()
                        .put("model", step.model())
                        .set("tokens", write(step.usage())));
        factors.gaps().stream()
                .sorted()
                .forEach(gap -> json.withArrayProperty("gaps").add(key(gap)));
        return json;
    }

    public static ObjectNode write(PriceFactors factors, CountingHints hints) {
        ObjectNode json = write(factors);
        if (hints.reporter() != Reporter.APPLICATION) {
            json.put("reporter", hints.reporter().key());
        }
        if (hints.cacheHit()) {
            json.put("cache_hit", true);
        }
        if (hints.modelOnAncestor()) {
            json.put("model_on_ancestor", true);
        }
        if (hints.seller() != null) {
            json.put("seller", hints.seller());
        }
        if (!hints.defaultOwner().values().isEmpty()) {
            json.set("default_owner", write(hints.defaultOwner(), Label.OWNER));
        }
        return json;
    }

    /** A description of a call without its span: the column {@code call_links.counterpart}. */
    public static ObjectNode writeCall(SpanFacts facts) {
        ObjectNode json = write(facts.factors(), facts.hints())
                .put("type", facts.type().key())
                .put("failed", facts.failed());
        json.set(
                "labels",
                write(
                        facts.labels(),
                        Stream.of(Label.CALL, Label.ATTRIBUTION, Label.ORIGIN, List.of(Label.FRAMEWORK))
                                .flatMap(List::stream)
                                .toList()));
        json.set("tokens", write(facts.usage()));
        if (!facts.labels().dimensions().isEmpty()) {
            json.set("dimensions", DimensionJson.write(facts.labels().dimensions()));
        }
        SentCost sent = facts.sentCost();
        if (sent != null) {
            BigDecimal input = sent.input();
            json.put("sent_cost", Money.plain(sent.total()))
                    .put("sent_input_cost", input == null ? null : Money.plain(input));
        }
        Duration firstToken = facts.timeToFirstToken();
        return json.put("first_token_ns", firstToken == null ? null : firstToken.toNanos());
    }

    public static SpanFacts readCall(JsonNode json) {
        BigDecimal sent = Attributes.numberOf(json.path("sent_cost"));
        BigDecimal sentInput = Attributes.numberOf(json.path("sent_input_cost"));
        return new SpanFacts(
                SpanType.ofKey(json.path("type").asText()),
                json.path("failed").asBoolean(),
                new Labels(labels(json.path("labels")).values(), DimensionJson.values(json.path("dimensions"))),
                usage(json.path("tokens")),
                sent == null
                        ? null
                        : new SentCost(Money.round(sent), sentInput == null ? null : Money.round(sentInput)),
                json.hasNonNull("first_token_ns")
                        ? Duration.ofNanos(json.path("first_token_ns").asLong())
                        : null,
                List.of(),
                Map.of(),
                factors(json),
                hints(json));
    }

    public static PriceFactors factors(JsonNode json) {
        if (json.isEmpty()) {
            return PriceFactors.NONE;
        }
        Map<String, String> modifiers = new TreeMap<>();
        json.path("modifiers").forEachEntry((name, value) -> modifiers.put(name, value.asText()));
        Map<String, BigDecimal> quantities = new TreeMap<>();
        json.path("quantities")
                .forEachEntry((unit, quantity) -> quantities.put(unit, Money.plain(quantity.decimalValue())));
        List<String> gaps = Attributes.textsOf(json.path("gaps"));
        return new PriceFactors(
                modifiers,
                quantities,
                json.path("steps")
                        .valueStream()
                        .map(step -> new PriceFactors.Step(step.path("model").textValue(), usage(step.path("tokens"))))
                        .toList(),
                Arrays.stream(UsageGap.values())
                        .filter(gap -> gaps.contains(key(gap)))
                        .collect(Collectors.toSet()));
    }

    public static CountingHints hints(JsonNode json) {
        if (json.isEmpty()) {
            return CountingHints.NONE;
        }
        return new CountingHints(
                Reporter.ofKey(json.path("reporter").textValue()),
                json.path("cache_hit").asBoolean(),
                json.path("model_on_ancestor").asBoolean(),
                json.path("seller").textValue(),
                labels(json.path("default_owner")));
    }

    /** Takes counts by the key of their token type. */
    public static Usage usage(JsonNode json) {
        Map<TokenType, Long> tokens = new EnumMap<>(TokenType.class);
        json.forEachEntry(
                (key, count) -> TokenType.byKey(key).ifPresent(tokenType -> tokens.put(tokenType, count.asLong())));
        return new Usage(tokens);
    }

    private static ObjectNode write(Usage usage) {
        ObjectNode json = Json.object();
        usage.tokens().forEach((tokenType, count) -> json.put(tokenType.key(), count));
        return json;
    }

    private static ObjectNode write(Labels labels, List<Label> which) {
        ObjectNode json = Json.object();
        which.stream()
                .filter(labels.values()::containsKey)
                .forEach(label -> json.put(label.column(), labels.get(label)));
        return json;
    }

    private static Labels labels(JsonNode json) {
        Map<Label, String> labels = new EnumMap<>(Label.class);
        Label.ALL.stream()
                .filter(label -> json.has(label.column()))
                .forEach(label -> labels.put(label, json.path(label.column()).asText()));
        return new Labels(labels);
    }

    private static String key(UsageGap gap) {
        return gap.name().toLowerCase(Locale.ROOT);
    }
}
