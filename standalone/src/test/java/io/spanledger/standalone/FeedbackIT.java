package io.spanledger.standalone;

import static io.spanledger.standalone.rig.Shop.column;
import static io.spanledger.standalone.rig.Shop.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.Shop;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What one API writes, the others read. */
@ExtendWith(SharedProduct.class)
class FeedbackIT {
    private final Shop shop;
    private final TestTrace trace = new TestTrace(Shop.DAY);

    FeedbackIT(Product product) throws IOException {
        shop = new Shop(product);
    }

    @Test
    void scoresComeInThreeFormsAndBeforeTheirTrace() {
        String target = "'traceId':'" + trace.id() + "',";
        assertThat(shop.call("POST", "/api/public/scores", "{'id':'one'," + target + "'name':'first','value':1}")
                        .data())
                .isNull();
        assertThat(shop.call("POST", "/api/public/scores", "{'id':'one'," + target + "'name':'first','value':0.25}")
                        .json()
                        .get("id")
                        .asText())
                .isEqualTo("one");
        Client.Reply array = shop.call(
                "POST",
                "/api/public/scores",
                "[{" + target + "'name':'second','value':1,'dataType':'BOOLEAN'},{'name':'no target','value':1}]");
        assertThat(array.status() + " " + array.json().get("accepted") + " "
                        + array.json().at("/errors/0/index"))
                .isEqualTo("207 1 1");
        String events = "{'batch':[{'id':'e1','type':'score-create','body':{" + target
                + "'name':'third','value':'good'}},{'id':'e2','type':'trace-create','body':{}}]}";
        shop.call("POST", "/api/public/ingestion", events);
        JsonNode again = shop.call("POST", "/api/public/ingestion", events).json();
        assertThat(again.findValuesAsText("status")).containsExactly("201", "400");
        assertThat(shop.call(
                                "POST",
                                "/api/v1/traces/" + trace.id() + "/evaluations",
                                "{'evaluator_name':'fourth','passed':false}")
                        .status())
                .isEqualTo(201);

        JsonNode evaluations = arrive().get("evaluations");
        assertThat(column(evaluations, "evaluator_name")).containsExactly("first", "second", "third", "fourth");
        assertThat(column(evaluations, "score")).containsExactly("0.25", "1", "null", "null");
        assertThat(column(
                        shop.get("/api/public/v3/scores?traceId=" + trace.id()).data(), "value"))
                .containsExactly("false", "good", "true", "0.25");
        assertThat(column(
                        shop.get("/api/public/v3/scores?dataType=numeric&valueMin=0")
                                .data(),
                        "name"))
                .containsExactly("first");

        assertThat(shop.call("DELETE", "/api/public/scores/one", "").status()).isEqualTo(204);
        assertThat(column(selected("'evaluations.name'").get("evaluations"), "name"))
                .containsExactly("second", "third", "fourth");
    }

    @Test
    void annotationsEventsAndRatingsAreOneStore() {
        arrive();
        String id = shop.call(
                        "POST",
                        "/api/annotations/trace/" + trace.id(),
                        "{'comment':'a\\u0000b','isThumbsUp':true,'scores':{'quality':{'value':'5'}}}")
                .data()
                .get("id")
                .asText();
        assertThat(shop.call("PATCH", "/api/annotations/" + id, "{'isThumbsUp':false}")
                        .data()
                        .get("comment")
                        .asText())
                .isEqualTo("a\uFFFDb");
        shop.call("POST", "/api/v1/traces/" + trace.id() + "/feedback", "{'rating':4,'user_id':'ann'}")
                .data();
        for (int i = 0; i < 2; i++) {
            shop.call(
                            "POST",
                            "/api/events/track",
                            "{'trace_id':'" + trace.id()
                                    + "','event_id':'e','event_type':'thumbs_up_down','metrics':{'vote':1}}")
                    .data();
        }

        assertThat(selected("'annotations.is_thumbs_up','annotations.scores','events.metrics'"))
                .isEqualTo(
                        tree(
                                "{'events':[{'metrics':{'vote':1}}],'annotations':["
                                        + "{'is_thumbs_up':false,'scores':{'quality':{'value':'5'}}},{'is_thumbs_up':null,'scores':{'rating':{'value':4}}}]}"));
        assertThat(column(shop.client.awaitTrace(shop.project, trace.id(), 1).get("feedback"), "type"))
                .containsExactly("annotation", "annotation", "event");
        shop.call("DELETE", "/api/annotations/" + id, "").data();
        assertThat(shop.get("/api/annotations/" + id).status()).isEqualTo(404);
        assertThat(shop.get("/api/annotations/trace/" + trace.id()).data()).hasSize(1);
    }

    private JsonNode arrive() {
        shop.client.export(shop.project, TestTrace.request(trace.span(1, 0, "late")));
        return shop.client.awaitTrace(shop.project, trace.id(), 1);
    }

    private JsonNode selected(String paths) {
        return shop.call(
                        "POST",
                        "/api/traces/search",
                        "{'startDate':0,'endDate':1900000000000,'traceIds':['" + trace.id() + "'],'select':[" + paths
                                + "]}")
                .json()
                .at("/traces/0");
    }
}
