package io.spanledger.standalone;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The variables that the command reads before any service does. One that is empty counts as not set. */
public record Environment(Map<String, String> variables) {
    public static Environment ofProcess() {
        return new Environment(System.getenv());
    }

    /** How the user calls this program, for hints that can be pasted into a shell. */
    public static String command() {
        String name = System.getProperty("launcher.name", "spanledger");
        return name.matches("[\\w./-]+") ? name : quoted(name);
    }

    /** One word to a shell. */
    public static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    public Optional<String> get(String name) {
        return Optional.ofNullable(variables.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public String host() {
        return get("SPANLEDGER_HOST").orElse("127.0.0.1");
    }

    public int httpPort() {
        return port("SPANLEDGER_HTTP_PORT").orElse(4318);
    }

    public int grpcPort() {
        return port("SPANLEDGER_GRPC_PORT").orElse(4317);
    }

    public Optional<Integer> port(String name) {
        return get(name).map(value -> {
            int port = value.matches("\\d{1,5}") ? Integer.parseInt(value) : 0;
            if (port < 1 || port > 65_535) {
                throw new Problem(name + " must be a port from 1 to 65535, and it is '" + value + "'.");
            }
            return port;
        });
    }

    /** Where a program on this machine reaches a port of the server. */
    public String url(int port) {
        String host = Set.of("0.0.0.0", "::").contains(host()) ? "127.0.0.1" : host();
        return (get("SPANLEDGER_TLS_CERTIFICATE").isPresent() ? "https://" : "http://")
                + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    public Path dataFolder() {
        Path home = Path.of(get("HOME").orElse(System.getProperty("user.home")));
        Path usual = System.getProperty("os.name").startsWith("Mac")
                ? home.resolve("Library/Application Support")
                : get("XDG_DATA_HOME").map(Path::of).orElse(home.resolve(".local/share"));
        return get("SPANLEDGER_DATA_DIR")
                // A shell leaves the tilde alone within quotes.
                .map(given -> given.startsWith("~/") ? home.resolve(given.substring(2)) : Path.of(given))
                .orElse(usual.resolve("spanledger"))
                .toAbsolutePath();
    }

    /** Where a key that Spanledger made itself is kept. */
    public Path adminKeyFile() {
        return dataFolder().resolve("admin-key");
    }
}
