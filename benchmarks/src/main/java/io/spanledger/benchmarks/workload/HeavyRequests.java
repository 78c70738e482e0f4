package io.spanledger.benchmarks.workload;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import io.opentelemetry.proto.logs.v1.ScopeLogs;
import io.opentelemetry.proto.trace.v1.Span;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** OTLP requests whose contents are expensive to read back. */
public final class HeavyRequests {
    private static final int LOGS_PER_REQUEST = 2_000;
    private static final int LOG_BYTES = 400;

    private final Random random;
    private final TextGenerator text;
    private int logCount;

    public HeavyRequests(long seed) {
        random = new Random(seed);
        text = new TextGenerator(random);
    }

    /** One trace, in a request for each of its spans. */
    public record LargeTrace(String id, List<byte[]> requests) {}

    public LargeTrace trace(int spans, int bytesPerSpan) {
        ByteString traceId = randomId(16);
        long now = nowNanos();
        List<byte[]> requests = Stream.generate(() -> Otlp.request(List.of(Span.newBuilder()
                        .setTraceId(traceId)
                        .setSpanId(randomId(8))
                        .setName("read a document")
                        .setStartTimeUnixNano(now)
                        .setEndTimeUnixNano(now + 1_000_000)
                        .addAttributes(Otlp.attribute("document", text.text(bytesPerSpan)))
                        .build())))
                .limit(spans)
                .toList();
        return new LargeTrace(HexFormat.of().formatHex(traceId.toByteArray()), requests);
    }

    /** A word that only the log record of this number has. They are numbered from 0. */
    public static String wordOfLog(int number) {
        return "line" + number;
    }

    public List<byte[]> logs(int records) {
        return Stream.generate(this::logRequest)
                .limit(records / LOGS_PER_REQUEST)
                .toList();
    }

    private byte[] logRequest() {
        ScopeLogs.Builder logs = ScopeLogs.newBuilder();
        long now = nowNanos();
        for (int i = 0; i < LOGS_PER_REQUEST; i++) {
            logs.addLogRecords(LogRecord.newBuilder()
                    .setTimeUnixNano(now - i * 1_000L)
                    .setBody(AnyValue.newBuilder().setStringValue(wordOfLog(logCount++) + " " + text.text(LOG_BYTES))));
        }
        return ExportLogsServiceRequest.newBuilder()
                .addResourceLogs(ResourceLogs.newBuilder().addScopeLogs(logs))
                .build()
                .toByteArray();
    }

    private ByteString randomId(int length) {
        byte[] id = new byte[length];
        random.nextBytes(id);
        return ByteString.copyFrom(id);
    }

    private static long nowNanos() {
        return Instant.now().toEpochMilli() * 1_000_000;
    }
}
