package io.spanledger.standalone.client;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.standalone.command.CommandException;
import io.spanledger.standalone.command.Environment;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Says which server a command talks to. By default it is the one that {@code up} starts in the same environment. */
public final class ServerOptions {
    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The server. By default, SPANLEDGER_HOST and SPANLEDGER_HTTP_PORT.")
    @Nullable
    String url;

    /** The key in the data folder is for the server of that folder, so it is not sent to another machine. */
    public ApiClient connect() throws IOException {
        Environment environment = Environment.ofProcess();
        String own = environment.url(environment.httpPort());
        URI base = parse(requireNonNullElse(url, own));
        Optional<String> key = environment.get("SPANLEDGER_ADMIN_KEY");
        boolean local = url == null || Set.of("localhost", "127.0.0.1", "[::1]").contains(base.getHost());
        if (key.isEmpty() && local && Files.isReadable(environment.adminKeyFile())) {
            key = Optional.of(Files.readString(environment.adminKeyFile()).strip());
        }
        return new ApiClient(base, key.orElse(null));
    }

    private static URI parse(String text) {
        try {
            URI base = URI.create(text.replaceFirst("(/v1/traces)?/*$", ""));
            if (base.getHost() != null && text.matches("https?://.*")) {
                return base;
            }
        } catch (IllegalArgumentException e) {
            // The sentence below says it better.
        }
        throw new CommandException("--url must have the form http://host:port, and it is '" + text + "'.");
    }
}
