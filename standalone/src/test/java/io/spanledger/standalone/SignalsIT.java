package io.spanledger.standalone;

import static io.spanledger.store.testing.TestSignals.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.opentelemetry.proto.collector.logs.v1.LogsServiceGrpc;
import io.opentelemetry.proto.collector.metrics.v1.MetricsServiceGrpc;
import io.spanledger.model.otlp.Ids;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs and metrics, beside traces. */
@ExtendWith(SharedProduct.class)
class SignalsIT {
    private final Product product;
    private final Client client;
    private final String project;
    private final TestTrace trace = new TestTrace();
    private final byte[] logs = TestSignals.logs(
                    message(trace, "gen_ai.user.message", "yes"),
                    message(trace, "gen_ai.assistant.message", "sure?"),
                    message(trace, "gen_ai.user.message", "yes"),
                    message(trace, "gen_ai.choice", "done"))
            .toByteArray();

    SignalsIT(Product product) throws IOException {
        this.product = product;
        client = product.client();
        project = client.newProject();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void messagesInLogRecordsJoinTheirSpanWhicheverComesFirst(boolean logsFirst) {
        if (logsFirst) {
            client.export(project, "logs", logs);
            client.awaitWritten();
        }
        client.export(project, TestTrace.request(trace.chat(1, 0, 1000, 100)));
        client.awaitWritten();
        client.export(project, "logs", logs);
        client.awaitWritten();

        for (String of : List.of("traces/" + trace.id(), "spans/" + trace.id() + "/" + Ids.hex(1))) {
            JsonNode conversation = client.get("/project/" + project + "/otel/" + of + "/messages")
                    .json();
            assertThat(conversation.get("messages").findValuesAsText("content"))
                    .containsExactly("yes", "sure?", "yes", "done");
            assertThat(conversation.at("/metadata/total_cost").asText()).isEqualTo("0.0035");
        }
        JsonNode detail = client.awaitTrace(project, trace.id(), 1);
        assertThat(detail.at("/input/prompt").asText()).isEqualTo("yes");
        assertThat(detail.at("/output/content").asText()).isEqualTo("done");
        assertThat(detail.at("/spans/0/output/messages/0/role").asText()).isEqualTo("assistant");
    }

    @Test
    void aBodyOnTheWrongRouteIsRefusedAndMakesNoSpan() {
        String route = "/otel/" + project + "/v1/";
        byte[] metrics = TestSignals.metrics(1).toByteArray();
        assertThat(client.post(route + "traces", Client.PROTOBUF, logs).status())
                .isEqualTo(400);
        assertThat(client.post(route + "traces", Client.PROTOBUF, metrics).status())
                .isEqualTo(400);
        assertThat(client.post(
                                route + "logs",
                                Client.PROTOBUF,
                                TestTrace.request(trace.span(1, 0, "n")).toByteArray())
                        .status())
                .isEqualTo(400);
        assertThat(client.post(route + "traces", "application/json", "{\"resourceLogs\":[{}]}".getBytes(UTF_8))
                        .json()
                        .get("message")
                        .asText())
                .contains("/v1/logs");

        client.export(project, "metrics", metrics);
        client.awaitWritten();
        assertThat(client.get("/traces?project_id=" + project).data()).isEmpty();
    }

    @Test
    void grpcTakesBothSignals() {
        ManagedChannel channel = ManagedChannelBuilder.forAddress("127.0.0.1", product.grpcPort)
                .usePlaintext()
                .build();
        try {
            assertThat(MetricsServiceGrpc.newBlockingStub(channel)
                            .export(TestSignals.metrics(1))
                            .hasPartialSuccess())
                    .isFalse();
            assertThat(LogsServiceGrpc.newBlockingStub(channel)
                            .export(TestSignals.logs(message(trace, "gen_ai.choice", "by gRPC")))
                            .hasPartialSuccess())
                    .isFalse();
        } finally {
            channel.shutdownNow();
        }
        client.export("default", TestTrace.request(trace.chat(1, 0, 1, 1)));
        client.awaitWritten();

        assertThat(client.awaitTrace("default", trace.id(), 1)
                        .at("/spans/0/output/content")
                        .asText())
                .isEqualTo("by gRPC");
    }
}
