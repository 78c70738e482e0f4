package io.spanledger.model.pricing.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.PriceTable;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.pricing.TestCalls;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A small list in each format, of invented models. */
final class Samples {
    static final String LITELLM = """
            {"sample_spec": {"input_cost_per_token": "dollars"},
             "heron": {"litellm_provider": "openai", "mode": "chat",
               "input_cost_per_token": 2e-6, "output_cost_per_token": 8e-6, "cache_read_input_token_cost": 2e-7,
               "cache_creation_input_token_cost_above_1hr": 4e-6, "input_cost_per_token_above_100k_tokens": 5e-6,
               "input_cost_per_token_flex": 1e-6, "output_cost_per_token_flex": 4e-6,
               "input_cost_per_token_batches": 5e-7, "output_cost_per_token_batches": 2e-6,
               "input_cost_per_token_priority": 4e-6, "output_cost_per_token_priority": 16e-6,
               "input_cost_per_token_above_100k_tokens_priority": 7e-6,
               "search_context_cost_per_query": {"search_context_size_low": 0.02, "search_context_size_medium": 0.03},
               "provider_specific_entry": {"fast": 6, "us": 1.1, "schema": "v2"},
               "regional_processing_uplift_multiplier_eu": 1.2, "regional_endpoint_uplift_multiplier": 1.3,
               "off_peak_pricing": {"input_cost_per_token": 3e-7, "hours_utc": "20:00-22:00",
                 "windows": [{"hours_utc": ["00:00-00:00"], "weekdays": [6, 7]}]}},
             "groq/heron": {"litellm_provider": "groq", "input_cost_per_token": 1e-6, "output_cost_per_token": 3e-6},
             "grèbe": {"litellm_provider": "openai", "mode": "embedding", "input_cost_per_token": 7e-8},
             "egret": {"litellm_provider": "openai", "mode": "audio_transcription",
               "input_cost_per_token": 0, "output_cost_per_token": 0, "input_cost_per_second": 0.001},
             "stork": {"litellm_provider": "openai", "input_cost_per_token": 0.4, "output_cost_per_token": 0.9}}""";

    static final String GENAI_PRICES = """
            [{"id": "openai", "models": [
               {"id": "heron", "match": {"or": [{"starts_with": "heron-"}, {"equals": "grey-heron"}]},
                "prices": {"input_mtok": {"base": 2, "tiers": [{"start": 100000, "price": 5}]},
                           "output_mtok": 8, "cache_read_mtok": 0.2, "web_searches_kcount": 10}},
               {"id": "grèbe", "prices": [
                 {"prices": {"input_mtok": 6}},
                 {"constraint": {"start_date": "2026-03-01"}, "prices": {"input_mtok": 4}}]},
               {"id": "ibis", "prices": [
                 {"prices": {"input_mtok": 1}},
                 {"constraint": {"start_time": "01:00:00Z", "end_time": "04:00:00Z"}, "prices": {"input_mtok": 9}}]},
               {"id": "egret", "prices": {"requests_kcount": 12}},
               {"id": "stork", "prices": {"web_searches_kcount": 5}}]},
             {"id": "azure", "fallback_model_providers": ["openai"], "models": [
               {"id": "ibis", "prices": {"input_mtok": 3}}]}]""";

    private Samples() {}

    static PriceFile read(String list) throws InvalidPrice {
        return PriceFile.read(list.getBytes(UTF_8));
    }

    /** What a call costs when the list holds the only prices. */
    static Cost cost(String list, String model, String day, Usage usage) throws InvalidPrice {
        return cost(list, model, Instant.parse(day + "T00:00:00Z"), usage, "");
    }

    static Cost cost(String list, String model, Instant start, Usage usage, String factors) throws InvalidPrice {
        return new Pricer(new PriceTable(List.of()))
                .withImported(List.of(new PriceTable(read(list).prices())))
                .cost(new BillableCall(
                        new Labels(Map.of(Label.REQUEST_MODEL, model)),
                        start,
                        false,
                        usage,
                        null,
                        TestCalls.factors(factors)));
    }
}
