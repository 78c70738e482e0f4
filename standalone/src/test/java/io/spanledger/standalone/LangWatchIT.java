package io.spanledger.standalone;

import static io.spanledger.standalone.rig.Shop.column;
import static io.spanledger.standalone.rig.Shop.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.Shop;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LangWatchIT {
    private Shop shop;

    @BeforeAll
    void fill(Product product) throws IOException {
        shop = new Shop(product);
    }

    @Test
    void projectsWhatIsSelected() {
        JsonNode reply = search(
                        "'from':'traces','traceIds':['" + shop.refund.id()
                                + "'],'select':['started_at','metadata.user_id','metadata.my.key','metrics.total_cost',"
                                + "'evaluations.name','evaluations.is_guardrail','events.type','events.metrics.level','annotations.is_thumbs_up','annotations.scores']")
                .json();

        assertThat(reply.at("/traces/0"))
                .isEqualTo(
                        tree(
                                "{'started_at':1772323220001,'metadata':{'user_id':'ann','my.key':null},'metrics':{'total_cost':0.7},"
                                        + "'evaluations':[{'name':'policy','is_guardrail':true}],'events':[{'type':'escalated','metrics':{'level':2}}],'annotations':[]}"));
        assertThat(reply.at("/schema/columns/4"))
                .isEqualTo(tree("{'path':'evaluations.name','type':'string','collection':true}"));
    }

    @Test
    void withoutSelectARowIsWhole() {
        JsonNode reply = search("'query':'paris','includeSpans':true").json();

        assertThat(reply.has("schema")).isFalse();
        assertThat(reply.at("/traces/0/metadata/thread_id").asText()).isEqualTo("s1");
        assertThat(reply.at("/traces/0/output/value").asText()).hasSizeGreaterThan(1600);
        assertThat(reply.at("/traces/0/evaluations/0/score").asText()).isEqualTo("-0.5");
        assertThat(column(reply.at("/traces/0/spans"), "type")).containsExactly("agent", "llm", "tool", "llm");
    }

    @ParameterizedTest
    @CsvSource({
        "metadata.user_id, bob, ping",
        "metadata.thread_id, s1, refund weather",
        "metadata.customer_id, acme, weather",
        "metadata.labels, b, weather",
        "traces.error, true, refund",
        "traces.name, ping, ping",
        "spans.type, tool, weather",
        "spans.model, " + TestTrace.MODEL + ", refund weather",
        "evaluations.passed, false, refund",
        "events.event_type, escalated, refund"
    })
    void filters(String filter, String value, String names) {
        assertThat(column(
                        search("'filters':{'" + filter + "':['" + value + "']}")
                                .json()
                                .get("traces"),
                        "name"))
                .containsExactly(names.split(" "));
    }

    @Test
    void bothDatesAreIncluded() {
        long start = Shop.DAY.plusSeconds(20).toEpochMilli() + 1;

        assertThat(column(
                        shop.call("POST", "/api/traces/search", "{'startDate':" + start + ",'endDate':" + start + "}")
                                .json()
                                .get("traces"),
                        "name"))
                .containsExactly("refund");
    }

    @Test
    void namesEveryBadPath() {
        Client.Reply reply = search("'select':['trace_id','metrics.colour','events.metrics.','spans']");

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().get("message").asText()).contains("'metrics.colour', 'events.metrics.', 'spans'");
        assertThat(search("'pageOffset':5").status()).isEqualTo(400);
        assertThat(shop.call("POST", "/api/traces/search", "{'endDate':1}")
                        .json()
                        .get("message")
                        .asText())
                .contains("startDate");
    }

    @Test
    void anIncrementalPullMissesNoChangeWhileWritersAreAtWork(Product product) throws Exception {
        Shop busy = new Shop(product);
        String annotation = "/api/annotations/"
                + busy.call("POST", "/api/annotations/trace/" + busy.ping.id(), "{'comment':'0'}")
                        .data()
                        .get("id")
                        .asText();
        List<TestTrace> traces = Stream.generate(TestTrace::new).limit(12).toList();
        CompletableFuture<?> writers = CompletableFuture.allOf(IntStream.range(0, 3)
                .mapToObj(writer -> CompletableFuture.runAsync(
                        () -> {
                            for (int i = 1; i <= 40; i++) {
                                if (writer == 0) {
                                    busy.call("PATCH", annotation, "{'comment':'" + i + "'}")
                                            .data();
                                } else {
                                    busy.client.export(
                                            busy.project,
                                            TestTrace.request(traces.get(i % traces.size())
                                                    .chat(100L * writer + i, 0, 10, 1)));
                                }
                            }
                        },
                        task -> new Thread(task).start()))
                .toArray(CompletableFuture[]::new));

        Map<String, JsonNode> copy = new HashMap<>();
        long from = 0;
        while (!writers.isDone()) {
            from = pull(busy, from, copy);
        }
        writers.join();
        busy.client.awaitWritten();
        pull(busy, from, copy);

        Map<String, JsonNode> truth = new HashMap<>();
        pull(busy, 0, truth);
        assertThat(copy).hasSize(15).isEqualTo(truth);
        assertThat(copy.get(busy.ping.id()).at("/annotations/0/comment").asText())
                .isEqualTo("40");
    }

    /** Returns where the next pull starts. */
    private static long pull(Shop from, long start, Map<String, JsonNode> copy) {
        Set<String> inScroll = new HashSet<>();
        long end = System.currentTimeMillis() + 60_000;
        JsonNode pagination = Json.object();
        do {
            JsonNode reply = from.call(
                            "POST",
                            "/api/traces/search",
                            "{'startDate':%d,'endDate':%d,'dateField':'updated','pageSize':2,'scrollId':'%s',"
                                            .formatted(
                                                    start,
                                                    end,
                                                    pagination.path("scrollId").asText())
                                    + "'select':['trace_id','updated_at','metrics.prompt_tokens','annotations.comment']}")
                    .json();
            for (JsonNode row : reply.get("traces")) {
                assertThat(inScroll.add(row.get("trace_id").asText())).isTrue();
                copy.put(row.get("trace_id").asText(), row);
            }
            pagination = reply.get("pagination");
        } while (pagination.has("scrollId"));
        return pagination.get("updatedThrough").asLong();
    }

    private Client.Reply search(String members) {
        return shop.call("POST", "/api/traces/search", "{'startDate':0,'endDate':1900000000000," + members + "}");
    }
}
