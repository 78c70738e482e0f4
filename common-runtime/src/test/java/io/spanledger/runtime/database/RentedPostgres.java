package io.spanledger.runtime.database;

import io.spanledger.embedded.DataFolder;
import io.spanledger.embedded.EmbeddedPostgres;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestPrograms;
import io.spanledger.store.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/**
 * A PostgreSQL that requires TLS and has the stock cost of a page, and a streaming replica of it. The users {@code plain}, {@code md5} and {@code client}
 * may connect only without TLS, with an MD5 password, and with a certificate.
 */
final class RentedPostgres implements AutoCloseable {
    private static final String RULES = """
            hostssl replication all 127.0.0.1/32 scram-sha-256
            hostnossl all plain 127.0.0.1/32 scram-sha-256
            hostssl all plain 127.0.0.1/32 reject
            hostssl all md5 127.0.0.1/32 md5
            hostssl all client 127.0.0.1/32 cert
            hostssl all all 127.0.0.1/32 scram-sha-256
            """;
    private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

    private final Path folder;
    private final DataFolder primaryData;
    private final DataFolder replicaData;
    final EmbeddedPostgres primary;
    private final EmbeddedPostgres replica;

    RentedPostgres(Path folder) throws Exception {
        this.folder = folder;
        openssl("req -x509 -nodes -newkey %s -keyout ca.key -out ca.crt -subj /CN=authority".formatted(EC));
        openssl("req -x509 -nodes -newkey %s -keyout other.key -out other.crt -subj /CN=other".formatted(EC));
        issue("server", EC, "/CN=server -addext subjectAltName=IP:127.0.0.1");
        issue("rsa", "rsa:2048", "/CN=client");
        issue("ec", EC, "/CN=client");

        primaryData = DataFolder.open(folder.resolve("primary"));
        try (EmbeddedPostgres first = new EmbeddedPostgres(primaryData)) {
            execute(first.url(), """
                    CREATE USER plain PASSWORD 'secret'; CREATE USER client;
                    SET password_encryption = md5; CREATE USER md5 PASSWORD 'secret'""");
        }
        Path cluster = primaryData.resolve("postgres");
        for (String name : List.of("ca.crt", "server.crt", "server.key")) {
            Files.setPosixFilePermissions(
                    Files.copy(folder.resolve(name), cluster.resolve(name)),
                    PosixFilePermissions.fromString("rw-------"));
            Files.setAttribute(cluster.resolve(name), "unix:uid", Files.getAttribute(cluster, "unix:uid"));
        }
        Files.writeString(cluster.resolve("pg_hba.conf"), RULES);
        Path settings = cluster.resolve("postgresql.conf");
        Files.writeString(settings, Files.readString(settings).replaceAll("(?m)^random_page_cost.*", ""));
        Files.writeString(cluster.resolve("postgresql.auto.conf"), "ssl = on\nssl_ca_file = 'ca.crt'\n");

        replicaData = DataFolder.open(folder.resolve("replica"));
        TestPrograms.run(folder, "cp", "-Rp primary/postgres primary/postgres-password replica");
        Files.createSymbolicLink(replicaData.resolve("bin"), primaryData.resolve("bin"));
        primary = new EmbeddedPostgres(primaryData);
        Files.createFile(replicaData.resolve("postgres/standby.signal"));
        Files.writeString(
                replicaData.resolve("postgres/postgresql.auto.conf"),
                "primary_conninfo = '" + primaryUrl() + "'\n",
                StandardOpenOption.APPEND);
        replica = new EmbeddedPostgres(replicaData);
    }

    String primaryUrl() {
        return TestServers.withoutParameters(primary.url());
    }

    String replicaUrl() {
        return TestServers.withoutParameters(replica.url());
    }

    private void issue(String name, String algorithm, String subject) throws Exception {
        openssl("req -x509 -nodes -newkey %s -keyout %s.key -out %s.crt -CA ca.crt -CAkey ca.key -subj %s"
                .formatted(algorithm, name, name, subject));
    }

    void openssl(String arguments) throws Exception {
        TestPrograms.run(folder, "openssl", arguments);
    }

    static void execute(String url, String statements) throws SQLException {
        try (Connection connection = DatabaseUrl.parse(url).source().getConnection()) {
            Jdbc.execute(connection, Sql.of(statements));
        }
    }

    @Override
    public void close() throws IOException {
        try (primaryData;
                replicaData;
                primary) {
            replica.close();
        }
    }
}
