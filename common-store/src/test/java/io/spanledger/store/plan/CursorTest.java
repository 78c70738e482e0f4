package io.spanledger.store.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.store.catalog.TraceFields;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CursorTest {
    private static final List<Sort> ORDER =
            List.of(Sort.down(TraceFields.START), Sort.up(TraceFields.SESSION), Sort.up(TraceFields.COST));

    private final String text = Cursor.encode(
            List.of(
                    TextNode.valueOf("2026-01-02T03:04:05.678901Z"),
                    NullNode.getInstance(),
                    TextNode.valueOf("0.000000000001")),
            ORDER);

    @Test
    void comesBackAsItWas() {
        assertThat(Cursor.decode(text, ORDER).orElseThrow().values())
                .containsExactly(
                        Optional.of(Instant.parse("2026-01-02T03:04:05.678901Z")),
                        Optional.empty(),
                        Optional.of(new BigDecimal("0.000000000001")));
    }

    @Test
    void oneThatIsCutOrChangedOrOfAnotherOrderIsRefused() {
        for (int at = 0; at < text.length() - 1; at++) {
            assertThat(Cursor.decode(text.substring(0, at), ORDER)).isEmpty();
            assertThat(Cursor.decode(
                            text.substring(0, at) + (text.charAt(at) == 'A' ? 'B' : 'A') + text.substring(at + 1),
                            ORDER))
                    .isEmpty();
        }
        assertThat(Cursor.decode(text, List.of(Sort.up(TraceFields.START), ORDER.get(1), ORDER.get(2))))
                .isEmpty();
    }
}
