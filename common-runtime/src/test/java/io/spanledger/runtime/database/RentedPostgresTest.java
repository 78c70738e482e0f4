package io.spanledger.runtime.database;

import static io.spanledger.runtime.database.BothClients.assertAnswer;
import static io.spanledger.runtime.database.BothClients.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.spanledger.embedded.Ports;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.runtime.settings.Finding;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Replica;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestServers;
import io.vertx.mutiny.sqlclient.Pool;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One URL means the same to both clients, on a server that requires TLS and has a replica. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RentedPostgresTest {
    private static final String USES_TLS = "SELECT ssl::text FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
    private static final String IS_STANDBY = "SELECT pg_is_in_recovery()::text";
    private static final String USER = "SELECT current_user::text";

    @TempDir
    static Path folder;

    private static RentedPostgres servers;

    @BeforeAll
    static void start() throws Exception {
        servers = new RentedPostgres(folder);
    }

    @AfterAll
    static void stop() throws IOException {
        if (servers != null) {
            servers.close();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "sslmode=allow",
                "sslmode=prefer",
                "sslmode=require",
                "ssl=true",
                "sslmode=require&channel_binding=require",
                "sslmode=verify-ca&sslrootcert=~/ca.crt",
                "sslmode=verify-full&sslrootcert=~/ca.crt"
            })
    void tlsIsUsed(String parameters) throws Exception {
        assertAnswer(url(parameters), USES_TLS, "true");
    }

    @ParameterizedTest
    @CsvSource({"'', 1.1", "random_page_cost=4, 4"})
    void queriesArePlannedForSolidStateDisksUnlessTheOperatorSetsACost(String parameters, String cost)
            throws Exception {
        assertThat(BothClients.byReactiveClient(DatabaseUrl.parse(url(parameters)), "SHOW random_page_cost"))
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sslmode=disable                             | no encryption
            sslmode=verify-full                         | needs sslrootcert
            sslmode=verify-ca&sslrootcert=~/other.crt   | not signed by an authority
            sslmode=require&sslrootcert=~/other.crt     | not signed by an authority
            sslrootcert=system                          | not signed by an authority
            sslrootcert=~/absent.crt                    | no such file
            sslcert=~/rsa.crt                           | needs sslkey
            sslcert=~/rsa.crt&sslkey=~/ec.key           | is not the key
            pool_timeout=5                              | "pool_timeout"; remove it
            target_session_attrs=standby                | none of its hosts has the role
            """)
    void bothClientsRefuse(String parameters, String reason) {
        assertRefused(url(parameters), reason);
    }

    @Test
    void onlyVerifyFullChecksTheHostName() throws Exception {
        String byName = url("sslrootcert=~/ca.crt").replace("127.0.0.1", "localhost");

        assertAnswer(byName + "&sslmode=verify-ca", USES_TLS, "true");
        assertRefused(byName + "&sslmode=verify-full", "another host name");
    }

    @Test
    void preferDoesWithoutTlsAndRequireDoesNot() throws Exception {
        assertAnswer(as("plain:secret", ""), USES_TLS, "false");
        assertRefused(as("plain:secret", "sslmode=require"), "rejects connection");
        assertAnswer(TestServers.postgres(), USES_TLS, "false");
        assertRefused(TestServers.postgres() + "?sslmode=require", "does not support SSL");
    }

    @Test
    void aWrongPasswordIsNotHiddenByTheFallback() {
        assertThat(DatabaseFindings.ofReactiveClient(BothClients.VERTX, DatabaseUrl.parse(as("spanledger:wrong", "")))
                        .message())
                .contains("password authentication failed");
    }

    @Test
    void channelBindingRefusesAServerThatSignsInWithoutIt() throws Exception {
        assertAnswer(as("md5:secret", ""), USER, "md5");
        assertRefused(as("md5:secret", "channel_binding=require"), "Channel binding is required");
        assertRefused(
                as("client", "channel_binding=require&sslcert=~/ec.crt&sslkey=~/ec.key"),
                "Channel binding is required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rsa | pkey                                     |
            rsa | rsa -traditional                         |
            rsa | pkcs8 -topk8 -nocrypt -outform DER       |
            rsa | pkcs8 -topk8 -passout pass:a&b           | a%26b
            ec  | pkey                                     |
            ec  | ec                                       |
            """)
    void aClientCertificateSignsIn(String name, String conversion, String password) throws Exception {
        servers.openssl(conversion + " -in " + name + ".key -out converted");
        String parameters = "sslcert=~/" + name + ".crt&sslkey=~/converted";

        assertAnswer(as("client", parameters + (password == null ? "" : "&sslpassword=" + password)), USER, "client");
        if (password != null) {
            assertRefused(as("client", parameters + "&sslpassword=wrong"), "opens with sslpassword");
        }
    }

    @Test
    void aCertificateThatIsReplacedIsReadAgain() throws Exception {
        Path both = Files.writeString(folder.resolve("both.pem"), keyAndCertificate("other"));
        Pool pool = BothClients.pool(
                DatabaseUrl.parse(as("client", "sslmode=require&sslcert=~/both.pem&sslkey=~/both.pem")));
        assertThatThrownBy(() -> BothClients.first(pool, USER)).hasMessageContaining("certificate");

        Files.writeString(both, "\uFEFF" + keyAndCertificate("ec").replace("\n", "\r\n"));
        Files.setLastModifiedTime(both, FileTime.fromMillis(0));

        assertThat(BothClients.first(pool, USER)).isEqualTo("client");
        pool.closeAndAwait();
    }

    @Test
    void filesInTheHomeFolderAreUsedOnlyWhereTheyCanBe(@TempDir Path home) throws Exception {
        Path usual = Files.createDirectory(home.resolve(".postgresql"));
        Files.copy(folder.resolve("rsa.crt"), usual.resolve("postgresql.crt"));
        Files.copy(folder.resolve("other.crt"), usual.resolve("root.crt"));
        String realHome = System.setProperty("user.home", home.toString());
        try {
            assertConnectsWithoutCertificate("needs sslkey");
            servers.openssl("pkcs8 -topk8 -passout pass:secret -in rsa.key -out " + usual.resolve("postgresql.key"));
            assertConnectsWithoutCertificate("opens without sslpassword");
            assertThat(DatabaseFindings.ofPrimary(DatabaseUrl.parse(TestServers.postgres() + "?sslmode=disable")))
                    .noneMatch(finding -> finding.message().contains("certificate"));

            assertAnswer(as("client", "sslpassword=secret"), USER, "client");
            assertRefused(url("sslmode=verify-ca"), "not signed by an authority");
        } finally {
            System.setProperty("user.home", realHome);
        }
    }

    private static void assertConnectsWithoutCertificate(String reason) throws Exception {
        assertAnswer(url("sslmode=require"), USES_TLS, "true");
        assertThat(DatabaseFindings.ofPrimary(DatabaseUrl.parse(url(""))))
                .filteredOn(finding -> finding.level() != Finding.Level.OK)
                .singleElement()
                .satisfies(finding -> assertThat(finding.level() + " " + finding.message())
                        .contains("WARNING The client certificate in ~/.postgresql is not used", reason));
    }

    @Test
    void settingsInTheUrlReachTheServer() throws Exception {
        assertAnswer(
                url("application_name=a%20b&options=-c%20work_mem%3D5MB&lock_timeout=7s&schema=a,%20public"),
                """
                SELECT concat_ws('|', current_setting('application_name'), current_setting('work_mem'),
                                 current_setting('lock_timeout'), current_setting('search_path'))""",
                "a b|5MB|7s|a, public");
    }

    @Test
    void aStatementIsCancelledOverTls() {
        BothClients.assertReadIsCancelled(url("sslmode=verify-full&sslrootcert=~/ca.crt"));
    }

    @Test
    void ofSeveralHostsTheOneWithTheRoleIsChosen() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String hosts = "127.0.0.1:%d,127.0.0.1:%d,%s,%s"
                    .formatted(Ports.free(), silent.getLocalPort(), host(servers.replicaUrl()), host(url("")));
            assertAnswer(at(hosts, "connect_timeout=2"), IS_STANDBY, "false");
        }
        String both = host(url("")) + "," + host(servers.replicaUrl());
        assertAnswer(at(both, "target_session_attrs=read-write&load_balance_hosts=random"), IS_STANDBY, "false");
        assertAnswer(replica(at(both, "target_session_attrs=standby")), IS_STANDBY, "true");
        assertAnswer(replica(at(both, "target_session_attrs=prefer-standby")), IS_STANDBY, "true");
        assertAnswer(replica(url("target_session_attrs=prefer-standby")), IS_STANDBY, "false");
    }

    @Test
    void theStartChecksTheReplica() {
        DatabaseUrl primary = DatabaseUrl.parse(url(""));

        assertThat(DatabaseFindings.ofReplica(replica(servers.replicaUrl()), primary))
                .extracting(Finding::level, finding -> finding.message().contains("hot_standby_feedback"))
                .containsExactly(tuple(Finding.Level.OK, false), tuple(Finding.Level.WARNING, true));
        assertThat(DatabaseFindings.ofReplicaClient(BothClients.VERTX, replica(servers.replicaUrl()), primary))
                .map(Finding::level)
                .contains(Finding.Level.OK);
        BothClients.assertReplicaIsUnused(TestServers.postgres(), primary, "another cluster");
        assertThat(DatabaseFindings.ofPrimary(DatabaseUrl.parse(servers.replicaUrl())))
                .singleElement()
                .matches(finding -> finding.isFailure() && finding.message().contains("read-only"));
    }

    /** It leaves the servers changed, so it comes last. */
    @Test
    @Order(Integer.MAX_VALUE)
    void theStatusFollowsTheReplicaAndTheClientsFollowAFailover() throws Exception {
        String standby = servers.replicaUrl();
        String both = at(host(url("")) + "," + host(standby), "");
        Pool primary = BothClients.pool(DatabaseUrl.parse(both));
        Replica replica = new Replica(BothClients.pool(replica(standby)), null);
        awaitWarning(replica, primary, "hot_standby_feedback");
        RentedPostgres.execute(standby, "ALTER SYSTEM SET hot_standby_feedback = on");
        RentedPostgres.execute(standby, "SELECT pg_reload_conf()");
        await().until(() -> warnings(replica, primary).isEmpty());
        await().atMost(Duration.ofMinutes(1)).until(() -> readsFromStandby(replica, primary));

        RentedPostgres.execute(standby, "SELECT pg_wal_replay_pause()");
        await().until(() -> BothClients.byReactiveClient(replica(standby), "SELECT pg_get_wal_replay_pause_state()")
                .equals("paused"));
        RentedPostgres.execute(url(""), "CREATE TABLE later ()");
        awaitWarning(replica, primary, "lags behind");
        assertThat(readsFromStandby(replica, primary)).isFalse();
        awaitWarning(
                new Replica(BothClients.pool(replica(standby.replaceFirst(":\\w+@", ":wrong@"))), null),
                primary,
                "password");

        RentedPostgres.execute(standby, "SELECT pg_promote()");
        awaitWarning(replica, primary, "does not follow the primary");

        servers.primary.close();
        String port = host(standby).replaceFirst(".*:", "");
        await().ignoreExceptions()
                .until(() -> BothClients.first(primary, "SHOW port").equals(port));
        assertAnswer(both, "SHOW port", port);
    }

    private static boolean readsFromStandby(Replica replica, Pool primary) {
        try (ReadTransaction read = new Database(primary, replica, 30, 16).read()) {
            return read.rows(Sql.of(IS_STANDBY)).get(0).getString(0).equals("true");
        }
    }

    private static void awaitWarning(Replica replica, Pool primary, String words) {
        await().untilAsserted(() -> assertThat(warnings(replica, primary))
                .singleElement()
                .asString()
                .contains("SPANLEDGER_DB_READ_URL", words));
    }

    private static List<String> warnings(Replica replica, Pool primary) {
        return new ReplicaWarnings(replica, primary).warnings().await().indefinitely();
    }

    private static String keyAndCertificate(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".key")) + Files.readString(folder.resolve(name + ".crt"));
    }

    /** A tilde stands for the folder of the certificates. */
    private static String url(String parameters) {
        return servers.primaryUrl() + "?" + parameters.replace("~", folder.toString());
    }

    private static String as(String credentials, String parameters) {
        return url(parameters).replaceFirst("//[^@]*@", "//" + credentials + "@");
    }

    private static String at(String hosts, String parameters) {
        return url(parameters).replace(host(url("")), hosts);
    }

    private static String host(String url) {
        return DatabaseUrl.parse(url).addresses();
    }

    private static DatabaseUrl replica(String url) {
        return DatabaseUrl.parse(DatabaseUrl.REPLICA, url);
    }
}
