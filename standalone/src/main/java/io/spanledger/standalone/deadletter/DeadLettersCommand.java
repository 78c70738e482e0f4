package io.spanledger.standalone.deadletter;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.client.ApiClient;
import io.spanledger.standalone.client.ServerOptions;
import io.spanledger.standalone.command.Environment;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The commands on dead letters. By itself it lists them. */
@Command(name = "dead-letters", description = "Shows what could not be stored, with the reasons.")
public final class DeadLettersCommand implements Callable<Integer> {
    @Mixin
    private final ServerOptions own = new ServerOptions();

    @Override
    public Integer call() throws IOException {
        return list(own);
    }

    @Command(name = "list", description = "Shows them, the oldest first.")
    int list(@Mixin ServerOptions options) throws IOException {
        ApiClient server = options.connect();
        long count = 0;
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = server.get("/dead-letters?limit=1000&cursor=" + cursor);
            for (JsonNode letter : page.path("data")) {
                count++;
                System.out.println(Stream.of("timestamp", "project_id", "signal", "reason")
                        .map(name -> letter.path(name).asText().replaceAll("\\p{Cc}", " "))
                        .collect(joining("  ")));
            }
            cursor = page.at("/pagination/cursor").textValue();
        }
        System.out.println(
                count == 0
                        ? "There are no dead letters."
                        : "In all " + count + ". Once the cause is mended: " + Environment.command()
                                + " dead-letters replay");
        return 0;
    }

    @Command(name = "replay", description = "Has them written again. Those that fail again come back.")
    int replay(@Mixin ServerOptions options) throws IOException {
        ApiClient server = options.connect();
        long count = 0;
        String before = "";
        JsonNode result;
        do {
            result = server.post("/dead-letters/replay?before=" + before, new byte[0]);
            count += result.path("replayed").asLong();
            before = result.path("before").asText();
        } while (result.path("has_more").asBoolean());
        System.out.println("Replayed " + count + ".");
        return 0;
    }
}
