package io.spanledger.retention.invoice;

import io.smallrye.config.ConfigMapping;
import io.spanledger.runtime.settings.Setting;
import io.spanledger.runtime.settings.SettingFormat;
import java.util.Optional;

/** Each is an environment variable: {@code openaiKey} is {@code SPANLEDGER_INVOICES_OPENAI_KEY}. */
@ConfigMapping(prefix = "spanledger.invoices")
public interface InvoiceSettings {
    @Setting(
            value =
                    "An admin key of OpenAI, with which its reports are [fetched daily](invoices.md#fetch-the-reports-daily)",
            unset = "Not fetched",
            form = SettingFormat.KEY)
    Optional<String> openaiKey();

    @Setting(
            value = "Where OpenAI's API is, such as a proxy, without the path that starts with `/v1`",
            unset = "`https://api.openai.com`",
            form = SettingFormat.WEB_URL)
    Optional<String> openaiUrl();

    @Setting(
            value =
                    "An admin key of Anthropic, with which its reports are [fetched daily](invoices.md#fetch-the-reports-daily)",
            unset = "Not fetched",
            form = SettingFormat.KEY)
    Optional<String> anthropicKey();

    @Setting(
            value = "Where Anthropic's API is, such as a proxy, without the path that starts with `/v1`",
            unset = "`https://api.anthropic.com`",
            form = SettingFormat.WEB_URL)
    Optional<String> anthropicUrl();

    @Setting(
            value =
                    "A management key of OpenRouter, with which its reports are [fetched daily](invoices.md#fetch-the-reports-daily)",
            unset = "Not fetched",
            form = SettingFormat.KEY)
    Optional<String> openrouterKey();

    @Setting(
            value = "Where OpenRouter's API is, such as a proxy, without the path that starts with `/api/v1`",
            unset = "`https://openrouter.ai`",
            form = SettingFormat.WEB_URL)
    Optional<String> openrouterUrl();

    @Setting(value = "The project that the fetched reports are compared with", unset = "All projects")
    Optional<String> project();
}
