package io.spanledger.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.Signal;
import org.apache.kafka.common.header.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchHeadersTest {
    private final BatchHeaders batch = new BatchHeaders("shop", Signal.LOGS, 1_700_000_000_000_000_001L);

    @Test
    void theHeadersKeepTheirNamesAndAreReadBack() throws Exception {
        Headers headers = batch.toHeaders();

        assertThat(headers)
                .map(header -> header.key() + "=" + new String(header.value(), UTF_8))
                .containsExactly("project=shop", "signal=logs", "received-at=1700000000000000001");
        assertThat(BatchHeaders.of(headers)).isEqualTo(batch);
    }

    @ParameterizedTest
    @CsvSource({"project,a b", "project,", "signal,profiles", "received-at,noon", "received-at,"})
    void aWrongOrEmptyHeaderIsMalformed(String name, String value) {
        Headers headers = batch.toHeaders().add(name, value == null ? null : value.getBytes(UTF_8));

        assertThatThrownBy(() -> BatchHeaders.of(headers))
                .isInstanceOf(MalformedRequest.class)
                .hasMessageContaining(name);
    }
}
