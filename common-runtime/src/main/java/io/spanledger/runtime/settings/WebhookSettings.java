package io.spanledger.runtime.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** Each is an environment variable: {@code allowPrivate} is {@code SPANLEDGER_WEBHOOK_ALLOW_PRIVATE}. */
@ConfigMapping(prefix = "spanledger.webhook")
public interface WebhookSettings {
    @Setting("Whether a webhook may go to a loopback, private or link-local address")
    @WithDefault("false")
    boolean allowPrivate();
}
