package io.spanledger.store.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.FeedbackFields;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.catalog.SessionFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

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

    @ParameterizedTest
    @CsvFileSource(resources = "cursors-0.1.0.txt", delimiter = ' ')
    void thoseOfTheFirstReleaseStillDecode(String tableName, Api api, String name, String cursor) {
        Table table = Stream.of(TraceFields.TABLE, SpanFields.TABLE, SessionFields.TABLE, LogFields.TABLE)
                .filter(one -> one.name().equals(tableName))
                .findFirst()
                .orElseThrow();
        Field field = table.named(api, name)
                .filter(one -> one.type().isSortable())
                .findFirst()
                .orElseThrow();

        assertDecodes(table, field, cursor);
    }

    @Test
    void soDoThoseOfCustomKeysAndOfFieldsWithoutAName() {
        assertDecodes(
                TraceFields.TABLE,
                TraceFields.METADATA.member("tier", FieldType.TEXT),
                "W1siMSIsIjExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExIiwiMSJdLCI4ODk4YmI0ZiJd");
        assertDecodes(
                SpanFields.TABLE,
                SpanFields.METADATA.member("n", FieldType.DECIMAL),
                "W1siMSIsIjExMTExMTExMTExMTExMTEiLCIxMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExMSIsIjEiXSwiOTA3MTBmZmUiXQ");
        assertDecodes(
                TraceFields.TABLE,
                TraceFields.VERSION,
                "W1siMSIsIjExMTExMTExMTExMTExMTExMTExMTExMTExMTExMTExIiwiMSJdLCI5NDgzZTI0ZCJd");
        assertDecodes(FeedbackFields.TABLE, FeedbackFields.TIMESTAMP, "W1siMSIsIjEiLCIxIl0sImQwODI3MzZjIl0");
        assertDecodes(FeedbackFields.TABLE, FeedbackFields.CREATED, "W1siMSIsIjEiLCIxIl0sIjkzZjIyN2Q3Il0");
    }

    private static void assertDecodes(Table table, Field field, String cursor) {
        List<Sort> order = Query.of(table, List.of(), null, Filter.all(), List.of(Sort.down(field)), 1)
                .order();

        assertThat(Cursor.decode(cursor, order)).as(field.sql()).isPresent();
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
