package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the rates of a genai-prices entry that are not for tokens. */
final class GenaiPricesUnitRates {
    private static final List<Field> FIELDS = List.of(
            new Field("requests_kcount", Unit.REQUEST, 1_000, Set.of()),
            new Field("web_searches_kcount", Unit.WEB_SEARCH, 1_000, Set.of()),
            new Field("social_searches_kcount", "social_search", 1_000, Set.of()),
            new Field("storage_searches_kcount", "file_search", 1_000, Set.of()),
            new Field("rerank_searches_kcount", "rerank_search", 1_000, Set.of()),
            new Field("code_executions_kcount", "code_execution", 1_000, Set.of()),
            new Field("input_text_messages_kcount", "text_message", 1_000, Set.of()),
            new Field("input_document_kpages", "page", 1_000, Set.of()),
            new Field("input_annotated_document_kpages", "annotated_page", 1_000, Set.of()),
            new Field("input_mchars", Unit.CHARACTER, 1_000_000, Set.of(TokenType.INPUT)),
            new Field("input_gpixels", "pixel", 1_000_000_000, Set.of(TokenType.INPUT_IMAGE)),
            new Field("input_audio_hours", Unit.SECOND, 3_600, Set.of(TokenType.INPUT_AUDIO)),
            new Field("audio_hours", Unit.SECOND, 3_600, Set.of(TokenType.INPUT_AUDIO, TokenType.OUTPUT_AUDIO)),
            new Field("output_audio_hours", Unit.SECOND, 3_600, Set.of(TokenType.OUTPUT_AUDIO)));

    /** A rate for one of {@code sameAs} already charges for this unit. */
    private record Field(String key, String unit, long per, Set<TokenType> sameAs) {}

    private GenaiPricesUnitRates() {}

    /** Takes the token types that the entry has rates for. */
    static Map<String, BigDecimal> read(String entry, JsonNode fields, Set<TokenType> tokenTypes) throws InvalidPrice {
        Map<String, BigDecimal> rates = new HashMap<>();
        for (Field field : FIELDS) {
            if (fields.hasNonNull(field.key()) && Collections.disjoint(field.sameAs(), tokenTypes)) {
                JsonNode stated = fields.path(field.key());
                BigDecimal quoted =
                        RateReader.perUnit(entry, field.key(), stated.isObject() ? stated.path("base") : stated);
                BigDecimal rate = RateReader.plain(
                        quoted.divide(BigDecimal.valueOf(field.per()), Money.SCALE, RoundingMode.HALF_EVEN));
                // Where the input has the seconds already, those of the output need a name of their own.
                boolean secondRate = field.key().startsWith("output_") && rates.containsKey(field.unit());
                rates.putIfAbsent(secondRate ? "output_" + field.unit() : field.unit(), rate);
            }
        }
        return rates;
    }
}
