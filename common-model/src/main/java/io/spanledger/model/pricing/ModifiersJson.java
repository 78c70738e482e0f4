package io.spanledger.model.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list {@code modifiers} of a price's JSON. */
public final class ModifiersJson {
    private static final int MAX_MODIFIERS = 64;
    private static final String HOURS = "hours";
    private static final String DAYS = "days";
    private static final List<String> FIELDS = List.of("when", "multiplier", "per_million", "tiers", "per_unit");
    private static final List<String> CONDITIONS = Stream.concat(
                    Units.MODIFIERS.stream().map(Modifier::name), Stream.of(HOURS, DAYS))
            .toList();
    private static final List<String> DAY_NAMES = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

    private ModifiersJson() {}

    /** Empty if the list is absent. */
    static List<PriceModifier> read(String model, JsonNode json) throws InvalidPrice {
        if (json.isMissingNode() || json.isNull()) {
            return List.of();
        }
        if (!json.isArray() || json.size() > MAX_MODIFIERS) {
            throw new InvalidPrice(model, "modifiers", "must be a list of at most " + MAX_MODIFIERS);
        }
        List<PriceModifier> modifiers = new ArrayList<>();
        for (JsonNode entry : json) {
            String path = "modifiers[" + modifiers.size() + "]";
            PriceModifier modifier = modifier(model, path, entry);
            if (modifiers.stream().anyMatch(modifier::hasConditionsOf)) {
                throw new InvalidPrice(model, path + ".when", "is that of another modifier");
            }
            modifiers.add(modifier);
        }
        return modifiers;
    }

    /** Writes nothing if there are none. */
    static void write(ObjectNode price, List<PriceModifier> modifiers) {
        for (PriceModifier modifier : modifiers) {
            ObjectNode json = price.withArrayProperty("modifiers").addObject();
            conditions(modifier).forEach(json.putObject("when")::put);
            json.put("multiplier", modifier.multiplier());
            if (!modifier.perMillion().isEmpty()) {
                RatesJson.writePerMillion(json, modifier.perMillion());
            }
            if (!modifier.tiers().isEmpty()) {
                RatesJson.writeTiers(json, modifier.tiers());
            }
            RatesJson.writePerUnit(json, modifier.perUnit());
        }
    }

    /** The members of {@code when}. */
    public static Map<String, String> conditions(PriceModifier modifier) {
        Map<String, String> when = new LinkedHashMap<>(new TreeMap<>(modifier.when()));
        TimeOfDay during = modifier.during();
        if (during != null) {
            when.put(HOURS, during.from() + "-" + during.to());
            if (!during.days().equals(TimeOfDay.EVERY_DAY)) {
                when.put(
                        DAYS,
                        during.days().stream()
                                .sorted()
                                .map(day -> DAY_NAMES.get(day.getValue() - 1))
                                .collect(Collectors.joining(",")));
            }
        }
        return when;
    }

    private static PriceModifier modifier(String model, String path, JsonNode json) throws InvalidPrice {
        RatesJson.requireObject(model, path, json, FIELDS);
        JsonNode when = json.path("when");
        RatesJson.requireObject(model, path + ".when", when, CONDITIONS);
        if (CONDITIONS.stream().noneMatch(when::hasNonNull)) {
            throw new InvalidPrice(model, path + ".when", "needs one of " + String.join(", ", CONDITIONS));
        }
        Map<TokenType, BigDecimal> perMillion = json.hasNonNull("per_million")
                ? RatesJson.perMillion(model, path + ".per_million", json.path("per_million"))
                : Map.of();
        Map<String, BigDecimal> perUnit = RatesJson.perUnit(model, path + ".per_unit", json.path("per_unit"));
        List<Price.LongContextRates> tiers = RatesJson.tiers(model, path + ".tiers", json.path("tiers"));
        if (!json.hasNonNull("multiplier") && perMillion.isEmpty() && tiers.isEmpty() && perUnit.isEmpty()) {
            throw new InvalidPrice(model, path, "needs a multiplier, or rates in per_million or per_unit");
        }
        return new PriceModifier(
                values(model, path + ".when", when),
                when.hasNonNull(HOURS) || when.hasNonNull(DAYS) ? timeOfDay(model, path + ".when", when) : null,
                json.hasNonNull("multiplier")
                        ? RateReader.multiplier(model, path + ".multiplier", json.path("multiplier"))
                        : BigDecimal.ONE,
                perMillion,
                tiers,
                perUnit);
    }

    private static Map<String, String> values(String model, String path, JsonNode when) throws InvalidPrice {
        Map<String, String> values = new HashMap<>();
        for (Modifier modifier : Units.MODIFIERS) {
            if (when.hasNonNull(modifier.name())) {
                String field = path + '.' + modifier.name();
                String value = modifier.canonical(PriceJson.name(model, field, when.path(modifier.name())));
                if (value == null) {
                    throw new InvalidPrice(
                            model, field, "means the standard rates, which are those of the price itself");
                }
                values.put(modifier.name(), value);
            }
        }
        return values;
    }

    private static TimeOfDay timeOfDay(String model, String path, JsonNode when) throws InvalidPrice {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String day : when.path(DAYS).asText(String.join(",", DAY_NAMES)).split(",", -1)) {
            int index = DAY_NAMES.indexOf(day.strip().toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new InvalidPrice(
                        model, path + '.' + DAYS, "must be days with commas between them, such as \"sat,sun\"");
            }
            days.add(DayOfWeek.of(index + 1));
        }
        return TimeOfDay.read(model, path + '.' + HOURS, when.path(HOURS).asText("00:00-00:00"), days);
    }
}
