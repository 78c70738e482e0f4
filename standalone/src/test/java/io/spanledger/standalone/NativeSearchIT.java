package io.spanledger.standalone;

import static io.spanledger.standalone.rig.Shop.column;
import static io.spanledger.standalone.rig.Shop.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.otlp.Values;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.Shop;
import io.spanledger.store.testing.TestSignals;
import java.io.IOException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NativeSearchIT {
    private Shop shop;

    @BeforeAll
    void fill(Product product) throws IOException {
        shop = new Shop(product);
    }

    @Test
    void combinesFiltersWordsTimesAndAnOrder() {
        JsonNode rows = search("""
                'filters':{'and':[{'field':'cost.amount','operator':'gte','value':0.01},{'field':'duration_ms','operator':'between','value':[1000,5000]},
                  {'or':[{'field':'provider','operator':'eq','value':'openai'},{'field':'provider','operator':'eq','value':'anthropic'}]}]},
                'search':{'query':'timeout error','fields':['input.prompt','output.content','error.message'],'operator':'and'},
                'time_range':{'from':'2026-03-01T00:00:00Z','to':'2026-03-05T23:59:59Z'},'sort':[{'field':'cost.amount','order':'desc'}],
                'pagination':{'cursor':null,'limit':100},'include':['evaluations']
                """).data();

        assertThat(column(rows, "name")).containsExactly("refund");
        assertThat(rows.at("/0/evaluations/0/evaluator_name").asText()).isEqualTo("policy");
    }

    @Test
    void searchesOnlyTheFieldsThatAreNamed() {
        assertThat(column(
                        search("'search':{'query':'paris money','operator':'or'}")
                                .data(),
                        "name"))
                .containsExactly("refund", "weather");
        assertThat(search("'search':{'query':'paris','fields':['output.content']}")
                        .data())
                .isEmpty();
        assertThat(column(
                        shop.get("/api/v1/traces?search=SUNNY&project_id=" + shop.project)
                                .data(),
                        "name"))
                .containsExactly("weather");
    }

    @Test
    void givesOnlyTheFieldsThatAreAskedFor() {
        JsonNode row = shop.get(
                        "/api/v1/traces?sort_by=duration_ms&sort_order=asc&tags=a&fields=name,cost.amount,metadata.attributes.plan&include=children&project_id="
                                + shop.project)
                .data()
                .get(0);

        assertThat(row.get("spans")).hasSize(4);
        assertThat(((ObjectNode) row).<ObjectNode>without("spans"))
                .isEqualTo(tree("{'name':'weather','cost':{'amount':0.0065},'metadata':{'attributes':{'plan':3}}}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'filters':{'field':'colour','operator':'eq','value':1}         | colour
            'filters':{'field':'name','operator':'like','value':'a'}       | like
            'filters':{'field':'duration_ms','operator':'gt','value':'x'}  | duration_ms
            'filters':{'field':'span_count','operator':'contains','value':1} | span_count
            'filters':{'field':'name','operator':'in','value':'a'}         | list
            'filters':{'field':'name','operator':'regex','value':'('}      | regular expression
            'filters':{'and':[],'xor':[]}                                  | xor
            'sort':[{'field':'metadata.tags'}]                             | metadata.tags
            'pagination':{'cursor':'W10'}                                  | cursor
            'fields':['cost.amont']                                        | cost.amont
            'filter':{}                                                    | filter
            """)
    void namesTheCulprit(String members, String culprit) {
        Client.Reply reply = search(members);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().get("error").toString()).contains(culprit);
    }

    @Test
    void namesTheLimitOnNesting() {
        String leaf = "{'field':'name','operator':'eq','value':'ping'}";
        assertThat(search("'filters':" + "{'not':".repeat(32) + leaf + "}".repeat(32))
                        .data())
                .hasSize(1);
        assertThat(search("'filters':" + "{'not':".repeat(33) + leaf + "}".repeat(33))
                        .json()
                        .at("/error/message")
                        .asText())
                .contains("32");
    }

    @Test
    void listsLogRecords() {
        LogRecord.Builder line = TestSignals.message(shop.ping, "", "")
                .setBody(Values.attribute("", "Disk full").getValue());
        shop.client.export(
                shop.project,
                "logs",
                TestSignals.logs(
                                line.clone().setSeverityNumberValue(17),
                                line.clone().setSeverityNumberValue(9).clearTraceId())
                        .toByteArray());
        shop.client.awaitWritten();
        String logs = "/logs?limit=1&project_id=" + shop.project;

        assertThat(shop.client.list(logs + "&search=disk")).hasSize(2);
        assertThat(shop.client.list(logs + "&search=empty")).isEmpty();
        assertThat(shop.client.list(logs + "&severity=warn"))
                .isEqualTo(shop.client.list(logs + "&trace_id=" + shop.ping.id()))
                .singleElement()
                .extracting(
                        row -> row.get("severity").asText() + row.get("body").asText())
                .isEqualTo("ERRORDisk full");
    }

    private Client.Reply search(String members) {
        return shop.call("POST", "/api/v1/traces/search", "{'project_id':'" + shop.project + "'," + members + "}");
    }
}
