package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;

/** Reads the fields that give a published price its shape. */
final class PriceListFields {
    private PriceListFields() {}

    /** A list that may be absent. Anything else is refused, since passing over it would change the price. */
    static JsonNode optionalList(String entry, String field, JsonNode value) throws InvalidPrice {
        if (!value.isArray() && !value.isMissingNode() && !value.isNull()) {
            throw new InvalidPrice(entry, field, "must be a list");
        }
        return value;
    }
}
