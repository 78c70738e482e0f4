package io.spanledger.retention.pricelist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.runtime.job.ExplainedFailure;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceListDownloadTest {
    private static final String BASIC = "Basic bWU6aHVudGVyQDI=";

    @AutoClose
    private final ListServer server = new ListServer();

    @Test
    void aRedirectToAnotherServerIsFollowedWithoutThePassword() throws Exception {
        try (ListServer mirror = new ListServer()) {
            mirror.serve(200, "{}");
            server.redirectTo(mirror.url());

            assertThat(get(Duration.ofMinutes(1))).asString(UTF_8).isEqualTo("{}");
            assertThat(server.authorizations).containsExactly(BASIC);
            assertThat(mirror.authorizations).containsExactly("null");
        }
    }

    @ParameterizedTest
    @CsvSource({"/again, more than 5 times, 6", "file:prices.json, not valid, 1"})
    void aRedirectThatLeadsNowhereFails(String location, String problem, int requests) {
        server.redirectTo(location);

        assertThatThrownBy(() -> get(Duration.ofMinutes(1))).hasMessageContaining(problem);
        assertThat(server.authorizations).hasSize(requests).containsOnly(BASIC);
    }

    @Test
    void aBodyWithoutAnEndIsCutOff() {
        server.handle(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[8192]);
            }
        });

        assertThatThrownBy(() -> get(Duration.ofMinutes(1))).hasMessage("The price list is larger than 1 MiB");
    }

    @Test
    void aBodyThatStallsIsGivenUp() {
        server.handle(exchange -> exchange.sendResponseHeaders(200, 10));

        assertThatThrownBy(() -> get(Duration.ofMillis(200))).hasMessageContaining("did not arrive");
    }

    private byte[] get(Duration timeout) throws ExplainedFailure, InterruptedException {
        return new PriceListDownload(timeout, 1).get(URI.create(server.url()));
    }
}
