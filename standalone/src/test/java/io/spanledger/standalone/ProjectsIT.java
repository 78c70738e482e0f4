package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedProduct.class)
class ProjectsIT {
    private final Client client;

    ProjectsIT(Product product) throws IOException {
        client = product.client();
    }

    @Test
    void aProjectIsCreatedChangedAndDeletedWithItsTraces() {
        assertThat(client.api("POST", "/projects", "\uFEFF{\"id\":\"shop\",\"name\":\"Shop\"}")
                        .status())
                .isEqualTo(201);
        assertThat(client.api("POST", "/projects", "{\"id\":\"shop\"}").status())
                .isEqualTo(409);
        JsonNode changed =
                client.api("PATCH", "/projects/shop", "{\"retention_days\":90}").data();
        assertThat(changed.get("name").asText()).isEqualTo("Shop");
        assertThat(changed.get("retention_days").asInt()).isEqualTo(90);
        assertThat(client.get("/projects").data().findValuesAsText("id")).contains("default", "shop");
        TestTrace trace = new TestTrace();
        client.export("shop", request(trace.span(1, 0, "root")));
        client.awaitTrace("shop", trace.id(), 1);

        assertThat(client.api("DELETE", "/projects/shop", "").status()).isEqualTo(204);
        assertThat(client.get("/projects/shop").status()).isEqualTo(404);
        assertThat(client.get("/traces/" + trace.id()).status()).isEqualTo(404);
        assertThat(client.api("DELETE", "/projects/default", "").status()).isEqualTo(409);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name":"n"}                      | id
            {"id":"a/b"}                      | id
            {"id":"a","retention_days":0}     | retention_days
            {"id":"a","retention_days":1.5}   | retention_days
            {"id":"a","retention_days":99999999999} | retention_days
            {"id":"a","retention":3}          | retention
            {"id":"a","name":[]}              | name
            {"id":"a"                         |
            """)
    void namesTheFaultOfABody(String body, String field) {
        Client.Reply reply = client.api("POST", "/projects", body);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().at("/error/field").textValue()).isEqualTo(field);
    }

    @Test
    void namesTheLimitOnABody() {
        var chunked = HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[2 << 20]));
        Client.Reply reply = client.call("POST", "/api/v1/projects", chunked);

        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.json().at("/error/message").asText()).contains("1048576");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/traces", "/traces/abc", "/projects", "/projects/default", "/status"})
    void everyReadNeedsTheKey(String route) {
        assertThat(client.withKey(null).get(route).status()).isEqualTo(401);
        assertThat(client.withKey("wrong").get(route).status()).isEqualTo(401);
    }

    @Test
    void theKeyMayComeInThreeWays() {
        String basic = Base64.getEncoder().encodeToString(("anyone:" + client.key()).getBytes(UTF_8));
        assertThat(client.get("/status").status()).isEqualTo(200);
        assertThat(client.withKey(null)
                        .get("/status", "Authorization", "Basic " + basic)
                        .status())
                .isEqualTo(200);
        assertThat(client.withKey(null)
                        .get("/status", "X-Auth-Token", client.key())
                        .status())
                .isEqualTo(200);
    }
}
