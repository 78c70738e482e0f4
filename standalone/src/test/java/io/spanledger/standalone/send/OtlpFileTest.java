package io.spanledger.standalone.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.InvalidProtocolBufferException;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.Signal;
import io.spanledger.standalone.rig.Client;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtlpFileTest {
    private static final String JSON = "{\"resourceSpans\":[{\"scopeSpans\":[{\"spans\":[{\"name\":\"café\"}]}]}]}";
    private static final byte[] PROTOBUF = request("café");

    private final List<String> names = new ArrayList<>();

    static Stream<Arguments> forms() throws IOException {
        byte[] frame = ByteBuffer.allocate(4 + PROTOBUF.length)
                .putInt(PROTOBUF.length)
                .put(PROTOBUF)
                .array();
        return Stream.of(
                Arguments.of("JSON Lines", (JSON + "\r\n\r\n" + JSON + "\r\n").getBytes(UTF_8)),
                Arguments.of("after a line feed", ("\n" + JSON + JSON).getBytes(UTF_8)),
                Arguments.of("an array", ("[" + JSON + "," + JSON + "]").getBytes(UTF_8)),
                Arguments.of(
                        "wrapped",
                        ("{\"at\":1,\"data\":" + JSON + "}\n").repeat(2).getBytes(UTF_8)),
                Arguments.of("with a byte order mark", ("\uFEFF" + JSON + JSON).getBytes(UTF_8)),
                Arguments.of("UTF-16LE", ("\uFEFF" + JSON + JSON).getBytes(StandardCharsets.UTF_16LE)),
                Arguments.of("UTF-16BE without a mark", (JSON + JSON).getBytes(StandardCharsets.UTF_16BE)),
                Arguments.of("protobuf", twice(PROTOBUF)),
                Arguments.of("framed protobuf", twice(frame)),
                Arguments.of("gzip in two members", twice(Client.gzip(JSON.getBytes(UTF_8)))),
                Arguments.of("zstd", Zstd.compress(twice(PROTOBUF))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void readsEveryForm(String form, byte[] file) throws Exception {
        read(file);
        assertThat(names).containsExactly("café", "café");
    }

    @Test
    void tellsProtobufFromJsonThatStartsWithTheSameBytes() throws Exception {
        byte[] file = request("n".repeat(117));
        assertThat(new String(file, 0, 2, UTF_8)).isEqualTo("\n{");
        read(file);
        assertThat(names).hasSize(1);
    }

    @Test
    void tellsTheSignalOfProtobuf() throws Exception {
        List<Signal> signals = new ArrayList<>();
        TestTrace trace = new TestTrace();
        for (var request : List.of(
                TestSignals.metrics(1),
                TestSignals.logs(TestSignals.message(trace, "event", "text")),
                TestTrace.request(trace.span(1, 0, "span")))) {
            new OtlpFile((signal, part) -> signals.add(signal))
                    .read(request.toByteString().newInput());
        }
        assertThat(signals).containsExactly(Signal.METRICS, Signal.LOGS, Signal.TRACES);
    }

    @Test
    void keepsWhatStandsBeforeDamage() {
        assertThatThrownBy(() -> read((JSON + "\n{\"resourceSpans\":[{\"scope").getBytes(UTF_8)))
                .hasMessageContaining("truncated");
        assertThatThrownBy(() -> read(Arrays.copyOf(twice(PROTOBUF), PROTOBUF.length + 5)))
                .hasMessageContaining("truncated");
        assertThat(names).containsExactly("café", "café");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "a,b\n1,2", "{\"spans\":[]}"})
    void refusesWhatIsNotOtlp(String text) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8))).isInstanceOf(MalformedRequest.class);
    }

    private void read(byte[] file) throws Exception {
        new OtlpFile((signal, request) -> {
                    try {
                        names.add(ExportTraceServiceRequest.parseFrom(request)
                                .getResourceSpans(0)
                                .getScopeSpans(0)
                                .getSpans(0)
                                .getName());
                    } catch (InvalidProtocolBufferException e) {
                        throw new IllegalStateException(e);
                    }
                })
                .read(new ByteArrayInputStream(file));
    }

    private static byte[] request(String name) {
        ExportTraceServiceRequest.Builder request = ExportTraceServiceRequest.newBuilder();
        request.addResourceSpansBuilder()
                .addScopeSpansBuilder()
                .addSpansBuilder()
                .setName(name);
        return request.build().toByteArray();
    }

    private static byte[] twice(byte[] bytes) {
        return ByteBuffer.allocate(2 * bytes.length).put(bytes).put(bytes).array();
    }
}
