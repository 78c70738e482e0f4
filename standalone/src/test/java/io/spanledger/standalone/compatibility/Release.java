package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.standalone.rig.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a release stored and answered, as kept in {@code src/test/releases}. No recording is ever written again. */
record Release(Path folder) {
    private static final Path ALL = Path.of("src/test/releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    static Release create(String version) throws IOException {
        return new Release(Files.createDirectory(Files.createDirectories(ALL).resolve(version)));
    }

    static Release of(String version) {
        return new Release(ALL.resolve(version));
    }

    boolean isLatest() throws IOException {
        List<Release> all = all();
        return equals(all.get(all.size() - 1));
    }

    Path backup() {
        return folder.resolve("backup.zip").toAbsolutePath();
    }

    /** JSON Lines: each a route, and its answer. */
    Path answers() {
        return folder.resolve("answers.jsonl.gz");
    }

    /** JSON Lines: each an {@link Exchange}, in the order in which they were made. */
    Path exchanges() {
        return folder.resolve("exchanges.jsonl.gz");
    }

    /** The one file that may change: each {@link Correction} of a recorded response. */
    Path corrections() {
        return folder.resolve("corrections.json");
    }

    Path openApi() {
        return folder.resolve("openapi.json");
    }

    /** Less what changes from one request to the next. */
    static JsonNode ask(Client client, String route) {
        Client.Reply reply = client.get(route);
        assertThat(reply.status()).as(route).isEqualTo(200);
        ObjectNode answer = ((ObjectNode) reply.json()).without("meta");
        for (String name : List.of("last_used_at", "spent", "projected", "period_start", "period_end", "cursor")) {
            answer.findParents(name).forEach(parent -> ((ObjectNode) parent).remove(name));
        }
        return answer;
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
