package io.spanledger.runtime.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule looks at text and bytes alone, so nothing here is contacted. */
class WebhookTargetsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.9.9.9:8080",
                "localhost",
                "LOCALHOST.",
                "app.localhost",
                "0.0.0.0",
                "10.1.2.3",
                "172.31.0.1",
                "192.168.0.1",
                "169.254.0.1",
                "100.64.0.1",
                "224.0.0.1",
                "2130706433",
                "0x7f000001",
                "012.0.0.1",
                "[::1]",
                "[::]",
                "[fe80::1]",
                "[fd00::1]",
                "[::ffff:127.0.0.1]",
                "[64:ff9b::a00:1]",
                "[2002:a00:1::]"
            })
    void anInternalAddressNeedsTheOperatorsLeave(String host) {
        assertThat(WebhookTargets.refusal("http://" + host + "/hook", false)).contains(WebhookTargets.PRIVATE);
        assertThat(WebhookTargets.refusal("http://" + host + "/hook", true)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"hooks.example.com", "203.0.113.7:8443", "172.32.0.1", "[2001:db8::1]", "[64:ff9b::cb00:7107]"})
    void aPublicOneDoesNot(String host) {
        assertThat(WebhookTargets.refusal("https://" + host + "/a?b=c", false)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "example.com",
                "file:///hook",
                "ftp://example.com",
                "http://",
                "http://a b",
                "http://user@example.com",
                "http://example.com:99999"
            })
    void anythingButAPlainHttpUrlIsRefused(String url) {
        assertThat(WebhookTargets.refusal(url, true)).isPresent();
    }
}
