package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads the rates of a LiteLLM entry that are not for tokens. An entry often gives the same thing both ways, as image
 * tokens and by the image, and then only the tokens are taken.
 */
final class LiteLlmUnitRates {
    private static final String SEARCH = "search_context_cost_per_query";

    private final String name;
    private final JsonNode entry;
    private final Map<String, BigDecimal> rates = new HashMap<>();

    private LiteLlmUnitRates(String name, JsonNode entry) {
        this.name = name;
        this.entry = entry;
    }

    static Map<String, BigDecimal> read(String name, JsonNode entry, LiteLlmTokenRates tokens) throws InvalidPrice {
        LiteLlmUnitRates units = new LiteLlmUnitRates(name, entry);
        boolean makesImages = entry.path("mode").asText().startsWith("image_");
        if (makesImages && !tokens.chargesFor(TokenType.OUTPUT_IMAGE)) {
            units.addFirst("image", "output_cost_per_image");
        }
        units.addFirst(Unit.REQUEST, "input_cost_per_request");
        if (!tokens.chargesAnything()) {
            if (makesImages) {
                units.addFirst("image", "input_cost_per_image");
            }
            units.addFirst(
                    Unit.SECOND,
                    "input_cost_per_second",
                    "output_cost_per_second",
                    "output_cost_per_video_per_second",
                    "input_cost_per_audio_per_second");
            // One unit cannot have a rate for the input and another for the output.
            if (entry.path("output_cost_per_character").decimalValue().signum() == 0) {
                units.addFirst(Unit.CHARACTER, "input_cost_per_character");
            }
            units.addFirst(Unit.REQUEST, "input_cost_per_query");
            units.addFirst("page", "ocr_cost_per_page");
        }
        units.addSearch();
        return units.rates;
    }

    /** The medium context is the one that a request has by default. */
    private void addSearch() throws InvalidPrice {
        JsonNode stated = entry.path(SEARCH);
        JsonNode rate = stated.isObject() ? stated.path("search_context_size_medium") : stated;
        boolean onEveryRequest =
                entry.path("litellm_provider").asText().equals("perplexity") && !name.contains("deep-research");
        add(onEveryRequest ? Unit.REQUEST : Unit.WEB_SEARCH, SEARCH, rate);
    }

    private void addFirst(String unit, String... fields) throws InvalidPrice {
        for (String field : fields) {
            add(unit, field, entry.path(field));
        }
    }

    /** A zero stands for a unit that the model is not billed by. */
    private void add(String unit, String field, JsonNode value) throws InvalidPrice {
        if (!value.isMissingNode() && !value.isNull()) {
            BigDecimal rate = RateReader.perUnit(name, field, value);
            if (rate.signum() > 0) {
                rates.putIfAbsent(unit, rate);
            }
        }
    }
}
