package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.text.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * What a published price list holds.
 *
 * @param prices one for each name and start date, so an entry with aliases or a history gives several
 */
public record PriceFile(Format format, List<Price> prices, List<Skipped> skipped) {
    public static final int MAX_MEBIBYTES = 32;

    public enum Format {
        GENAI_PRICES("genai-prices"),
        LITELLM("litellm");

        private final String key;

        Format(String key) {
            this.key = key;
        }

        public String key() {
            return key;
        }
    }

    /** An entry, or a part of one, that is not wrong but cannot be used. */
    public record Skipped(String entry, String reason) {}

    /** Reads either format, plain or gzipped, in any Unicode encoding. One bad price refuses the whole file. */
    public static PriceFile read(byte[] file) throws InvalidPrice {
        PriceFile list = ofEitherFormat(parse(file));
        for (Price price : list.prices()) {
            // A stored price that cannot be read back would stop every writer.
            PriceJson.read(PriceJson.write(price));
        }
        return list;
    }

    private static PriceFile ofEitherFormat(JsonNode json) throws InvalidPrice {
        if (GenaiPricesList.recognizes(json)) {
            return GenaiPricesList.read(json);
        }
        if (LiteLlmList.recognizes(json)) {
            return LiteLlmList.read(json);
        }
        throw new InvalidPrice("The file is neither a genai-prices list (an array of providers, each with models)"
                + " nor a LiteLLM list (an object of models, each with litellm_provider or input_cost_per_token)");
    }

    private static JsonNode parse(byte[] file) throws InvalidPrice {
        boolean gzipped = file.length > 1 && file[0] == (byte) 0x1f && file[1] == (byte) 0x8b;
        InputStream raw = new ByteArrayInputStream(file);
        try (InputStream in = gzipped ? new GZIPInputStream(raw) : raw) {
            byte[] text = in.readNBytes(MAX_MEBIBYTES << 20);
            if (in.read() >= 0) {
                throw new InvalidPrice("The price file is larger than " + MAX_MEBIBYTES + " MiB");
            }
            // Given bytes, Jackson tells the encoding from the byte order mark or the pattern of zeros.
            return Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(text);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InvalidPrice("The price file is not valid JSON" + where + ": " + e.getOriginalMessage(), e);
        } catch (IOException | NumberFormatException e) {
            throw new InvalidPrice("The price file is damaged or cut short: " + e.getMessage(), e);
        }
    }
}
