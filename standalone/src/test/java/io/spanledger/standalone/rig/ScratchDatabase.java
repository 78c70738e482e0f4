package io.spanledger.standalone.rig;

import io.spanledger.runtime.settings.DatabaseUrl;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.UUID;

/** A new database on an existing server, dropped at the end. */
public final class ScratchDatabase implements AutoCloseable {
    private final DatabaseUrl server;
    private final String name =
            "spanledger_test_" + UUID.randomUUID().toString().replace("-", "");
    private final String url;

    public ScratchDatabase(String serverUrl) throws SQLException {
        server = DatabaseUrl.parse(serverUrl);
        url = serverUrl.replaceFirst("/[^/?@]+(\\?[^@]*)?$", "/" + name + "$1");
        execute("CREATE DATABASE " + name);
    }

    public static Optional<String> configuredServer() {
        return Optional.ofNullable(System.getenv("SPANLEDGER_TEST_DB_URL")).filter(url -> !url.isBlank());
    }

    public String url() {
        return url;
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = server.source().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws SQLException {
        execute("DROP DATABASE " + name + " WITH (FORCE)");
    }
}
