package io.spanledger.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedProduct.class)
class SessionsIT {
    @Test
    void aSessionShowsResentHistoryOnce(Product product) throws IOException {
        Client client = product.client();
        String project = client.newProject();
        ArrayNode history = Json.array();
        for (int turn = 0; turn < 3; turn++) {
            history.addObject().put("role", "user").put("content", "yes");
            ObjectNode reply = Json.object().put("role", "assistant").put("content", "step " + turn);
            TestTrace trace =
                    new TestTrace(Instant.parse("2026-05-01T00:00:00Z").plusSeconds(60L * turn));
            client.export(
                    project,
                    TestTrace.request(
                            trace.span(1, 0, "root", "session.id", "a/b c"),
                            trace.chat(
                                    2,
                                    1,
                                    1000,
                                    100,
                                    "gen_ai.input.messages",
                                    history.toString(),
                                    "gen_ai.output.messages",
                                    "[" + reply + "]")));
            history.add(reply);
        }
        client.awaitWritten();
        String route = "/project/" + project + "/otel/sessions/a%2Fb%20c/messages";

        JsonNode whole = client.get(route).json();
        assertThat(whole.get("messages").findValuesAsText("content"))
                .containsExactly("yes", "step 0", "yes", "step 1", "yes", "step 2");
        assertThat(whole.at("/messages/1/model").asText()).isEqualTo(TestTrace.MODEL);
        assertThat(whole.at("/metadata/total_tokens").asInt()).isEqualTo(3300);
        assertThat(client.get(route + "?from_timestamp=2026-05-01T00:01:00Z&role=assistant")
                        .json()
                        .get("messages")
                        .findValuesAsText("content"))
                .containsExactly("step 1", "step 2");
        assertThat(client.get(route + "?role=wizard").json().at("/error/code").asText())
                .isEqualTo("VALIDATION_ERROR");
        assertThat(client.get(route.replace("%20c", ""))
                        .json()
                        .at("/error/code")
                        .asText())
                .isEqualTo("NOT_FOUND");
    }
}
