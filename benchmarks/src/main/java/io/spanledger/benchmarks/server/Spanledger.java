package io.spanledger.benchmarks.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;

/** A {@code spanledger up} with its default settings. */
public final class Spanledger extends Server {
    private final String name;
    private Path launcher;
    private final String dbUrl;
    private final int grpcPort = freePort();
    private Map<String, String> furtherSettings = Map.of();

    /** @param dbUrl empty for the embedded database */
    public Spanledger(String name, Path launcher, Path log, String dbUrl) throws IOException {
        super(log, UUID.randomUUID().toString());
        this.name = name;
        this.launcher = launcher;
        this.dbUrl = dbUrl;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String createProject(String name) throws IOException, InterruptedException {
        client().post("/projects", Map.of("id", name, "name", name));
        return name;
    }

    @Override
    public long databaseBytes() throws IOException, InterruptedException {
        return client().status("storage_bytes");
    }

    @Override
    public void settle() throws IOException, InterruptedException {
        awaitNone("text_index_lag");
        // Another build may lack this index.
        if (client().get("/status").path("data").has("attribute_index_lag")) {
            awaitNone("attribute_index_lag");
        }
        awaitNone("rollup_lag");
        ProcessorTime.awaitQuiet(this);
    }

    /** Waits until one of the lags in the server's status is 0. */
    public void awaitNone(String lag) throws IOException, InterruptedException {
        Poll.until(lag + " is 0", Duration.ofMillis(250), Duration.ofMinutes(15), () -> client().status(lag) == 0);
    }

    public String edition() throws IOException, InterruptedException {
        return client().get("/status").at("/data/database_edition").asText();
    }

    /** The next start runs this script, on the same data. */
    public void use(Path otherLauncher) {
        launcher = otherLauncher;
    }

    public void restartWith(Map<String, String> settings) throws IOException, InterruptedException {
        stop();
        furtherSettings = settings;
        start();
    }

    /** The link that opens a view of the web UI as the admin. */
    public String linkTo(String view) {
        return "http://127.0.0.1:" + port + view + "#key=" + key;
    }

    public GrpcSender grpc() {
        return new GrpcSender(grpcPort, key);
    }

    /** Connects to the server's database, behind its back. */
    public Connection database() throws IOException, SQLException {
        URI url = URI.create(dbUrl.isEmpty() ? embeddedUrl() : dbUrl);
        String[] login = url.getUserInfo().split(":", 2);
        return DriverManager.getConnection(
                "jdbc:postgresql://" + url.getRawAuthority().replaceFirst(".*@", "") + url.getRawPath(),
                login[0],
                login[1]);
    }

    @Override
    ProcessBuilder command() {
        ProcessBuilder command = new ProcessBuilder(launcher.toAbsolutePath().toString(), "up");
        Map<String, String> settings = command.environment();
        // The defaults are what is measured, and an inherited SPANLEDGER_DB_URL would fill somebody's real database.
        settings.keySet().removeIf(name -> name.startsWith("SPANLEDGER_"));
        if (!dbUrl.isEmpty()) {
            settings.put("SPANLEDGER_DB_URL", dbUrl);
        }
        settings.put("SPANLEDGER_ADMIN_KEY", key);
        // The receivers of webhooks are on loopback.
        settings.put("SPANLEDGER_WEBHOOK_ALLOW_PRIVATE", "true");
        settings.put("SPANLEDGER_DATA_DIR", data.toString());
        settings.put("SPANLEDGER_HTTP_PORT", Integer.toString(port));
        settings.put("SPANLEDGER_GRPC_PORT", Integer.toString(grpcPort));
        settings.putAll(furtherSettings);
        return command;
    }

    private String embeddedUrl() throws IOException {
        return "postgresql://spanledger:"
                + Files.readString(data.resolve("postgres-password")).strip() + "@127.0.0.1:"
                + Files.readAllLines(data.resolve("postgres/postmaster.pid")).get(3) + "/postgres";
    }
}
