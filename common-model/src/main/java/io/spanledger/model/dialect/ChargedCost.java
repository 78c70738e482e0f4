package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a seller says, in the usage object of its reply, that it charged.
 *
 * @param total null if it does not say, or states only its fee
 * @param fee OpenRouter's fee for a call with the caller's own key, where the provider's charge is not stated
 */
record ChargedCost(@Nullable BigDecimal total, @Nullable BigDecimal fee) {
    private static final int XAI_TICK_DIGITS = 10;

    static ChargedCost in(JsonNode usage) {
        BigDecimal ticks = number(usage, "cost_in_usd_ticks", "costInUsdTicks");
        if (ticks != null) {
            return new ChargedCost(ticks.movePointLeft(XAI_TICK_DIGITS), null);
        }
        BigDecimal cost = Attributes.numberOf(usage.path("cost"));
        if (cost == null) {
            return new ChargedCost(null, null);
        }
        JsonNode details = usage.has("cost_details") ? usage.path("cost_details") : usage.path("costDetails");
        BigDecimal upstream = number(details, "upstream_inference_cost", "upstreamInferenceCost");
        // Without an own key the upstream cost is part of the cost, and so cannot be larger. Vercel drops the flag.
        JsonNode flag = usage.has("is_byok") ? usage.path("is_byok") : usage.path("isByok");
        boolean ownKey =
                flag.isBoolean() ? flag.asBoolean() : upstream != null && upstream.compareTo(cost.add(cost)) > 0;
        if (!ownKey) {
            return new ChargedCost(cost, null);
        }
        return upstream == null || upstream.signum() <= 0
                ? new ChargedCost(null, cost)
                : new ChargedCost(cost.add(upstream), null);
    }

    private static @Nullable BigDecimal number(JsonNode object, String name, String inCamelCase) {
        return Attributes.numberOf(object.has(name) ? object.path(name) : object.path(inCamelCase));
    }
}
