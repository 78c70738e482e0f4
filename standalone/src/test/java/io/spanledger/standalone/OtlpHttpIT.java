package io.spanledger.standalone;

import static io.spanledger.standalone.rig.Client.PROTOBUF;
import static io.spanledger.store.testing.TestTrace.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import com.google.rpc.Status;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceResponse;
import io.spanledger.model.otlp.Ids;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedProduct.class)
class OtlpHttpIT {
    private static final String JSON = "application/json";

    private final Client client;
    private final TestTrace trace = new TestTrace();
    private final byte[] body = request(trace.span(1, 0, "root")).toByteArray();

    OtlpHttpIT(Product product) throws IOException {
        client = product.client();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/api/public/otel", "/api/otel"})
    void everyRouteTakesItsProjectFromAHeader(String prefix) {
        String project = client.newProject();
        Client.Reply reply = client.post(prefix + "/v1/traces", PROTOBUF, body, "X-Project-Id", project);

        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.header("Content-Type")).isEqualTo(PROTOBUF);
        assertThat(client.awaitTrace(project, trace.id(), 1).get("project_id").asText())
                .isEqualTo(project);
    }

    @Test
    void readsGzippedJsonWithHexIdsAndExactNumbers() throws IOException {
        String json = """
                {"resourceSpans":[{"future":1,"scopeSpans":[{"spans":[{"traceId":"%s","spanId":"00000000000000AB","name":"n","kind":3,
                "startTimeUnixNano":1790000000123456789,"endTimeUnixNano":"1790000001123456790",
                "attributes":[{"key":"nan","value":{"doubleValue":NaN}},{"key":"big","value":{"intValue":"9007199254740993"}}]}]}]}]}
                """.formatted(trace.id().toUpperCase(Locale.ROOT));
        Client.Reply reply = client.post(
                "/v1/traces", JSON + "; charset=utf-8", Client.gzip(json.getBytes(UTF_8)), "Content-Encoding", "gzip");

        assertThat(reply.header("Content-Type")).isEqualTo(JSON);
        assertThat(reply.json().toString()).isEqualTo("{}");
        JsonNode span = client.awaitTrace("default", trace.id(), 1).at("/spans/0");
        assertThat(span.get("span_id").asText()).isEqualTo("00000000000000ab");
        assertThat(span.get("start_time").asText()).isEqualTo("2026-09-21T14:13:20.123456789Z");
        assertThat(span.get("duration_ms").asText()).isEqualTo("1000.000001");
        assertThat(span.at("/attributes/nan").asText()).isEqualTo("NaN");
        assertThat(span.at("/attributes/big").asLong()).isEqualTo(9_007_199_254_740_993L);
    }

    @Test
    void anEmptyRequestSucceeds() {
        assertThat(client.post("/v1/traces", PROTOBUF, new byte[0]).status()).isEqualTo(200);
        assertThat(client.post("/v1/traces", JSON, "{}".getBytes(UTF_8)).status())
                .isEqualTo(200);
    }

    @Test
    void reportsInvalidIdsAndStoresTheNeighbours() throws IOException {
        Client.Reply reply = client.post(
                "/v1/traces",
                PROTOBUF,
                request(
                                trace.span(1, 0, "good"),
                                trace.span(0, 1, "zero id"),
                                trace.span(3, 1, "short trace id").setTraceId(ByteString.copyFromUtf8("abc")),
                                trace.span(4, 1, "good too"))
                        .toByteArray());

        var partial = ExportTraceServiceResponse.parseFrom(reply.bytes()).getPartialSuccess();
        assertThat(reply.status()).isEqualTo(200);
        assertThat(partial.getRejectedSpans()).isEqualTo(2);
        assertThat(partial.getErrorMessage()).contains("span id", "trace id");
        assertThat(client.awaitTrace("default", trace.id(), 2).get("spans").findValuesAsText("span_id"))
                .containsExactly(Ids.hex(1), Ids.hex(4));
    }

    @Test
    void refusesAProtobufRequestInProtobuf() throws IOException {
        byte[] gzipped = Client.gzip(body);
        assertRefused(client.post("/v1/traces", PROTOBUF, Arrays.copyOf(body, body.length - 3)), 400, "truncated");
        assertRefused(client.post("/v1/traces", PROTOBUF, "{\"resourceSpans\":[]}".getBytes(UTF_8)), 400, "protobuf");
        assertRefused(client.post("/v1/traces", PROTOBUF, gzipped), 400, "Content-Encoding");
        assertRefused(
                client.post("/v1/traces", PROTOBUF, Arrays.copyOf(gzipped, 30), "Content-Encoding", "gzip"),
                400,
                "truncated");
        assertRefused(client.post("/v1/traces", PROTOBUF, body, "Content-Encoding", "br"), 415, "br");
        assertRefused(client.post("/otel/nowhere/v1/traces", PROTOBUF, body), 404, "nowhere");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"resourceSpans":[{                                                      | truncated
            {"resourceSpans":{}}                                                     | /resourceSpans must be an array
            [1]                                                                      | must be an object
            {"resourceSpans":[{"scopeSpans":[{"spans":[{"endTimeUnixNano":"x"}]}]}]} | endTimeUnixNano
            {} {}                                                                    | goes on after
            """)
    void refusesBadJsonInJson(String json, String cause) {
        Client.Reply reply = client.post("/v1/traces", JSON, json.getBytes(UTF_8));

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().get("message").asText()).contains(cause);
    }

    @Test
    void refusesOtherTypesAndMethods() {
        Client.Reply text = client.post("/v1/traces", "text/plain", body);
        assertThat(text.status()).isEqualTo(415);
        assertThat(text.json().get("message").asText()).contains("text/plain");
        assertThat(client.call("GET", "/v1/traces", HttpRequest.BodyPublishers.noBody())
                        .status())
                .isEqualTo(405);
    }

    @Test
    void refusesWhatIsTooLargeAlsoAfterDecompression() throws IOException {
        byte[] huge = new byte[(64 << 20) + 1];
        assertRefused(client.post("/v1/traces", PROTOBUF, huge), 413, "67108864");
        assertRefused(
                client.post("/v1/traces", PROTOBUF, Client.gzip(huge), "Content-Encoding", "gzip"), 413, "67108864");
        var chunked = HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(huge));
        assertRefused(client.call("POST", "/v1/traces", chunked, "Content-Type", PROTOBUF), 413, "67108864");
    }

    @Test
    void withoutAKeyOnlyTheDefaultProjectIsOpen() throws IOException {
        Client stranger = client.withKey(null);
        assertThat(stranger.post("/v1/traces", PROTOBUF, body).status()).isEqualTo(200);
        assertRefused(stranger.post("/otel/" + client.newProject() + "/v1/traces", PROTOBUF, body), 401, "key");
        assertRefused(client.withKey("wrong").post("/v1/traces", PROTOBUF, body), 401, "key");
    }

    private static void assertRefused(Client.Reply reply, int status, String cause) throws IOException {
        assertThat(reply.header("Content-Type")).isEqualTo(PROTOBUF);
        assertThat(Status.parseFrom(reply.bytes()).getMessage()).contains(cause);
        assertThat(reply.status()).isEqualTo(status);
    }
}
