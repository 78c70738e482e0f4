package io.spanledger.model.usage;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Something that providers charge for: a type of token, a web search, an image.
 *
 * @param per the quantity for which price lists state a rate, such as a million tokens
 * @param side whether its amount belongs to the cost of the input or of the output
 * @param tokenType the token type that it is, or that includes it. Null if it is no kind of token
 * @param fee whether it is always charged beside the tokens. Others, such as images, may be billed as tokens instead
 * @param rate the dollars for one, if that is the same for every model
 */
public record Unit(
        String name,
        String label,
        long per,
        TokenType side,
        @Nullable TokenType tokenType,
        boolean fee,
        @Nullable BigDecimal rate,
        FactorSources sources) {
    /** Every call that succeeds uses one. */
    public static final String REQUEST = "request";

    public static final String WEB_SEARCH = "web_search";
    public static final String IMAGE = "image";
    public static final String SECOND = "second";
    public static final String CHARACTER = "character";

    /** Dollars that a gateway charges beside the provider's price. */
    public static final String GATEWAY_FEE = "gateway_fee";

    /** Whether its quantity is among a call's token counts. */
    public boolean isTokenType() {
        return tokenType != null && tokenType.key().equals(name);
    }
}
