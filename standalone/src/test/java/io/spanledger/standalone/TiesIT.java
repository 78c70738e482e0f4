package io.spanledger.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.Shop;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 150 rows with one start time, then times less than a millisecond apart: each row once, in every API. */
@ExtendWith(SharedProduct.class)
class TiesIT {
    @ParameterizedTest
    @ValueSource(ints = {0, 700})
    void everyListShowsEachRowOnce(int nanosApart, Product product) throws IOException {
        Shop shop = new Shop(product);
        Instant start = Shop.DAY.plus(Duration.ofDays(1));
        shop.client.export(
                shop.project,
                TestTrace.request(IntStream.range(0, 150)
                        .mapToObj(i -> new TestTrace(start.plusNanos((long) i * nanosApart))
                                .span(1, 0, "tie", "session.id", "s" + (i + 2)))
                        .toList()));
        shop.client.awaitWritten();
        String otel = "/api/v1/project/" + shop.project + "/otel/";
        Map<String, List<String>> seen = new HashMap<>();
        String observations = "";
        String scroll = "";

        for (int page = 1; page <= 3; page++) {
            for (String list : List.of(
                    "traces?orderBy=start_time:asc",
                    "traces?orderBy=total_cost:desc",
                    "spans?orderBy=span_name:asc",
                    "spans?",
                    "sessions?",
                    "sessions?orderBy=trace_count:desc")) {
                note(
                        seen,
                        list,
                        shop.get(otel + list + "&from_timestamp=" + start + "&page=" + page)
                                .data(),
                        "session_id");
            }
            JsonNode langfuse = shop.get(
                            "/api/public/v2/observations?fromStartTime=" + start + "&cursor=" + observations)
                    .json();
            note(seen, "observations", langfuse.get("data"), "traceId");
            observations = langfuse.at("/meta/cursor").asText();
            JsonNode langWatch = shop.call(
                            "POST",
                            "/api/traces/search",
                            "{'startDate':'" + start + "','endDate':'now','pageSize':50,'scrollId':'" + scroll + "'}")
                    .json();
            note(seen, "search", langWatch.get("traces"), "trace_id");
            assertThat(langWatch.at("/pagination/totalHits").asInt()).isEqualTo(150);
            scroll = langWatch.at("/pagination/scrollId").asText();
        }

        assertThat(observations + scroll).isEmpty();
        assertThat(seen)
                .hasSize(8)
                .allSatisfy((list, ids) -> assertThat(ids).hasSize(150).doesNotHaveDuplicates());
    }

    private static void note(Map<String, List<String>> seen, String list, JsonNode rows, String id) {
        seen.computeIfAbsent(list, key -> new ArrayList<>()).addAll(Shop.column(rows, id));
    }
}
