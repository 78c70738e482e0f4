package io.spanledger.standalone.prices;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.client.ApiClient;
import io.spanledger.standalone.client.ServerOptions;
import io.spanledger.standalone.command.CommandException;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on prices. */
@Command(name = "prices", description = "Works with the prices of models.")
public final class PricesCommand {
    @Command(
            name = "import",
            description = "Loads a genai-prices or LiteLLM price file, in the place of the last one of its format.")
    int importList(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--project", paramLabel = "ID", description = "For this project alone.") @Nullable
                    String project,
            @Option(names = "--reprice", description = "Also prices the stored calls anew.") boolean reprice,
            @Mixin ServerOptions options)
            throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new CommandException("There is no readable file " + file + ".");
        }
        ApiClient server = options.connect();
        String scope = project == null ? "" : "?project_id=" + URLEncoder.encode(project, UTF_8);
        JsonNode result = server.post("/prices/import" + scope, Files.readAllBytes(file));
        int imported = result.path("imported").asInt();
        System.out.println("Imported " + imported + (imported == 1 ? " price" : " prices") + " from a "
                + result.path("format").asText() + " list.");
        result.path("skipped")
                .valueStream()
                .collect(Collectors.groupingBy(
                        skipped -> skipped.path("reason").asText(), TreeMap::new, Collectors.toList()))
                .forEach((reason, entries) -> System.out.println("Left out "
                        + entries.get(0).path("entry").asText()
                        + (entries.size() > 1 ? " and " + (entries.size() - 1) + " more" : "") + ": " + reason));
        List<String> outdated = result.path("outdated")
                .valueStream()
                .map(price -> price.path("model").asText())
                .distinct()
                .toList();
        if (!outdated.isEmpty()) {
            System.out.println(
                    "The built-in prices are newer, and stay in force, for " + String.join(", ", outdated) + ".");
        }
        if (reprice) {
            server.post("/prices/reprice" + scope, new byte[0]);
        }
        System.out.println(
                reprice
                        ? "The stored calls are being re-priced."
                        : "New calls use them. With --reprice, stored ones do too.");
        return 0;
    }
}
