package io.spanledger.standalone.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The exports that were recorded from real senders, each with what its provider really served. */
public final class Recordings {
    private static final Path CORPUS = Launched.ROOT.resolve("common-model/src/test/resources/corpus");
    private static final Path SENDERS = CORPUS.resolveSibling("senders");

    private Recordings() {}

    public record Request(String signal, String contentType, ByteString body) {}

    /** The recordings of one trace each. */
    public static List<String> names() throws IOException {
        return namesIn(CORPUS);
    }

    /** Those whose truth is the total of all their traces and log records. */
    public static List<String> senders() throws IOException {
        return namesIn(SENDERS);
    }

    public static JsonNode truth(String name) throws IOException {
        return Json.MAPPER.readTree(folder(name).resolve("truth.json").toFile());
    }

    public static List<Request> requests(String name) throws IOException {
        List<Request> requests = new ArrayList<>();
        for (JsonNode request : truth(name).get("requests")) {
            byte[] body =
                    Files.readAllBytes(folder(name).resolve(request.get("file").asText()));
            requests.add(new Request(
                    request.get("signal").asText(), request.get("content_type").asText(), ByteString.copyFrom(body)));
        }
        return requests;
    }

    private static Path folder(String name) {
        return (Files.exists(CORPUS.resolve(name)) ? CORPUS : SENDERS).resolve(name);
    }

    private static List<String> namesIn(Path root) throws IOException {
        try (Stream<Path> folders = Files.list(root)) {
            return folders.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }
}
