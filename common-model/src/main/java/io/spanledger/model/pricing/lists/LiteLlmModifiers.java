package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.PriceModifier;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.pricing.TimeOfDay;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the service tiers, speeds, regions and off-peak hours of a LiteLLM entry. */
final class LiteLlmModifiers {
    private static final Map<String, String> TIER_SUFFIXES = new TreeMap<>(
            Map.of("batch", "_batches", "flex", "_flex", "priority", "_priority", "ultrafast", "_ultrafast"));
    private static final String REGION_UPLIFT = "regional_processing_uplift_multiplier_";
    private static final String ENDPOINT_UPLIFT = "regional_endpoint_uplift_multiplier";
    private static final String BY_PROVIDER = "provider_specific_entry";
    private static final String OFF_PEAK = "off_peak_pricing";

    private final String name;
    private final JsonNode entry;
    private final List<PriceModifier> modifiers = new ArrayList<>();

    private LiteLlmModifiers(String name, JsonNode entry) {
        this.name = name;
        this.entry = entry;
    }

    /** What is left out is added to {@code skipped}. */
    static List<PriceModifier> read(
            String name, JsonNode entry, LiteLlmTokenRates standard, List<PriceFile.Skipped> skipped)
            throws InvalidPrice {
        LiteLlmModifiers reader = new LiteLlmModifiers(name, entry);
        if (standard.chargesAnything()) {
            reader.addServiceTiers(standard, skipped);
            reader.addOffPeakHours();
        }
        reader.addMultipliers();
        return reader.modifiers;
    }

    /** Days that are counted in another zone would begin at another hour than ours. */
    static boolean hasDaysOutsideUtc(JsonNode entry) {
        return !entry.path(OFF_PEAK).path("weekday_timezone").asText("UTC").equals("UTC");
    }

    private void addServiceTiers(LiteLlmTokenRates standard, List<PriceFile.Skipped> skipped) throws InvalidPrice {
        for (Map.Entry<String, String> tier : TIER_SUFFIXES.entrySet()) {
            LiteLlmTokenRates rates = LiteLlmTokenRates.read(name, entry, tier.getValue());
            if (rates.isEmpty()) {
                continue;
            }
            boolean complete = rates.perMillion().containsKey(TokenType.INPUT)
                    && (rates.perMillion().containsKey(TokenType.OUTPUT) || !standard.chargesFor(TokenType.OUTPUT));
            if (complete && !rates.looksLikeAnotherUnit()) {
                add(Map.of(Modifier.SERVICE_TIER, tier.getKey()), null, rates);
            } else {
                skipped.add(new PriceFile.Skipped(
                        name, "has incomplete or absurd " + tier.getKey() + " rates; its other rates are used"));
            }
        }
    }

    private void addOffPeakHours() throws InvalidPrice {
        JsonNode offPeak = entry.path(OFF_PEAK);
        LiteLlmTokenRates rates = LiteLlmTokenRates.read(name, offPeak, "");
        if (rates.isEmpty()) {
            return;
        }
        addWindow(offPeak, rates);
        for (JsonNode window : PriceListFields.optionalList(name, OFF_PEAK + ".windows", offPeak.path("windows"))) {
            addWindow(window, rates);
        }
    }

    private void addWindow(JsonNode window, LiteLlmTokenRates rates) throws InvalidPrice {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (JsonNode day : PriceListFields.optionalList(name, OFF_PEAK + ".weekdays", window.path("weekdays"))) {
            days.add(day(day));
        }
        JsonNode hours = window.path("hours_utc");
        for (JsonNode range : hours.isTextual() ? List.of(hours) : hours) {
            TimeOfDay during = TimeOfDay.read(
                    name, OFF_PEAK + ".hours_utc", range.asText(), days.isEmpty() ? TimeOfDay.EVERY_DAY : days);
            add(Map.of(), during, rates);
        }
    }

    private DayOfWeek day(JsonNode stated) throws InvalidPrice {
        String word = stated.asText().strip().toUpperCase(Locale.ROOT);
        for (DayOfWeek day : DayOfWeek.values()) {
            if (stated.asInt() == day.getValue()
                    || (word.length() >= 3 && day.name().startsWith(word))) {
                return day;
            }
        }
        throw new InvalidPrice(name, OFF_PEAK + ".weekdays", "must be names of days, or 1 (Monday) to 7");
    }

    private void addMultipliers() throws InvalidPrice {
        for (Map.Entry<String, JsonNode> field : sorted(entry)) {
            String key = field.getKey();
            if (key.startsWith(REGION_UPLIFT)) {
                addMultiplier(Modifier.REGION, key.substring(REGION_UPLIFT.length()), key, field.getValue());
            } else if (key.equals(ENDPOINT_UPLIFT)) {
                addMultiplier(Modifier.REGION, PriceModifier.ANY, key, field.getValue());
            }
        }
        for (Map.Entry<String, JsonNode> field : sorted(entry.path(BY_PROVIDER))) {
            String key = field.getKey();
            // The object also holds settings that are not about the price.
            if (Attributes.numberOf(field.getValue()) != null) {
                String modifier = key.equals("fast")
                        ? Modifier.SPEED
                        : TIER_SUFFIXES.containsKey(key) ? Modifier.SERVICE_TIER : Modifier.REGION;
                addMultiplier(modifier, key, BY_PROVIDER + '.' + key, field.getValue());
            }
        }
    }

    /** A list whose keys are in another order has the same prices, and must not count as a change. */
    private static List<Map.Entry<String, JsonNode>> sorted(JsonNode object) {
        return object.propertyStream().sorted(Map.Entry.comparingByKey()).toList();
    }

    private void addMultiplier(String modifier, String value, String field, JsonNode multiplier) throws InvalidPrice {
        String canonical = Units.modifierNamed(modifier).orElseThrow().canonical(value);
        if (canonical != null && !multiplier.isNull()) {
            add(PriceModifier.multiplying(modifier, canonical, RateReader.multiplier(name, field, multiplier)));
        }
    }

    private void add(Map<String, String> when, @Nullable TimeOfDay during, LiteLlmTokenRates rates) {
        add(new PriceModifier(when, during, BigDecimal.ONE, rates.perMillion(), rates.tiers(), Map.of()));
    }

    private void add(PriceModifier modifier) {
        if (modifiers.stream().noneMatch(modifier::hasConditionsOf)) {
            modifiers.add(modifier);
        }
    }
}
