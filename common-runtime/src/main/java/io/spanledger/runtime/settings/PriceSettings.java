package io.spanledger.runtime.settings;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** Each is an environment variable: {@code url} is {@code SPANLEDGER_PRICES_URL}. */
@ConfigMapping(prefix = "spanledger.prices")
public interface PriceSettings {
    @Setting(
            value = "A price list of LiteLLM or genai-prices, which the retention service"
                    + " [fetches daily](prices.md#fetching-a-list-daily)",
            unset = "Nothing is fetched",
            form = SettingFormat.DOWNLOAD_URL)
    Optional<String> url();
}
