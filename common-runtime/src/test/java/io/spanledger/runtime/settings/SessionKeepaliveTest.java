package io.spanledger.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class SessionKeepaliveTest {
    private static final Sql SECONDS_TO_NOTICE = Sql.of("""
            SELECT current_setting('tcp_keepalives_idle')::integer
                 + current_setting('tcp_keepalives_interval')::integer * current_setting('tcp_keepalives_count')::integer""");

    @Test
    void theDatabaseEndsTheSessionOfALostMachineAfterAMinute() throws Exception {
        Properties shared = new Properties();
        try (Reader file =
                Files.newBufferedReader(Path.of("src/main/resources/META-INF/microprofile-config.properties"))) {
            shared.load(file);
        }
        try (Connection connection = TestDatabase.shared().dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(shared.getProperty("quarkus.datasource.jdbc.new-connection-sql"));

            assertThat(Jdbc.first(connection, SECONDS_TO_NOTICE, row -> row.getInt(1)))
                    .contains(60);
        }
    }
}
