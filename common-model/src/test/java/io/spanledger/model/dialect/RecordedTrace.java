package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.model.wire.ExportRequest;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemDecoder;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.OtlpJson;
import io.spanledger.model.wire.Signal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The spans that a real SDK exported or that its log records stand for, and what the model server really served. */
public record RecordedTrace(String name, JsonNode truth, List<SentSpan> spans) {
    /** The recordings of one trace each. */
    public static List<RecordedTrace> all() throws Exception {
        return in("/corpus");
    }

    /** Those whose truth is the total of all their traces. */
    public static List<RecordedTrace> senders() throws Exception {
        return in("/senders");
    }

    /** Whether the export can give this field of the truth. */
    public boolean knows(String field) {
        return truth.path("unknowable")
                .valueStream()
                .noneMatch(name -> name.asText().equals(field));
    }

    @Override
    public String toString() {
        return name;
    }

    private static List<RecordedTrace> in(String resource) throws Exception {
        List<RecordedTrace> all = new ArrayList<>();
        try (Stream<Path> folders =
                Files.list(Path.of(RecordedTrace.class.getResource(resource).toURI()))) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                all.add(read(folder));
            }
        }
        return all;
    }

    private static RecordedTrace read(Path folder) throws Exception {
        JsonNode truth = Json.MAPPER.readTree(folder.resolve("truth.json").toFile());
        ItemDecoder decoder = new ItemDecoder();
        List<SentSpan> spans = new ArrayList<>();
        for (Item item : items(folder, truth, Signal.TRACES)) {
            spans.add(decoder.decode(item));
        }
        for (Item item : items(folder, truth, Signal.LOGS)) {
            LogRecord log = LogRecord.parseFrom(item.body());
            long time = log.getTimeUnixNano() != 0 ? log.getTimeUnixNano() : log.getObservedTimeUnixNano();
            Optional.ofNullable(LogSpans.read(
                                    log,
                                    decoder.origin(item),
                                    Digests.id(log.toByteArray()),
                                    time,
                                    !log.getTraceId().isEmpty())
                            .span())
                    .ifPresent(spans::add);
        }
        return new RecordedTrace(folder.getFileName().toString(), truth, spans);
    }

    private static List<Item> items(Path folder, JsonNode truth, Signal signal) throws Exception {
        List<Item> items = new ArrayList<>();
        for (JsonNode request : truth.path("requests")) {
            if (request.path("signal").asText().equalsIgnoreCase(signal.name())) {
                ByteString body = ByteString.copyFrom(
                        Files.readAllBytes(folder.resolve(request.path("file").asText())));
                if (request.path("content_type").asText().endsWith("json")) {
                    body = OtlpJson.toProtobuf(body, signal, ItemLimits.DEFAULT);
                }
                ExportRequest.forEachItem(body, signal, ItemLimits.DEFAULT, items::add);
            }
        }
        return items;
    }
}
