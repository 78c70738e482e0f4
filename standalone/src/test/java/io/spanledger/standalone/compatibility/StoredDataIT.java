package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.OwnServers;
import io.spanledger.standalone.rig.Product;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.ScratchDatabase;
import io.spanledger.store.testing.TestServers;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What any release stored opens whole, and survives a backup and the move to another database. */
@OwnServers
class StoredDataIT {
    @ParameterizedTest
    @MethodSource("io.spanledger.standalone.compatibility.Release#all")
    void readsAsItDidThen(Release release, @TempDir Path folder) throws Exception {
        try (Product first = new Product(folder.resolve("first"))) {
            assertThat(succeeded(first.run("restore", release.backup()))).matches("Restored \\d+ traces.*\n");
            assertReads(release, first.start());

            // The move is slow, and the latest release has the most kinds of data.
            if (release.isLatest()) {
                assertSurvivesAMove(release, first, folder);
            }
        }
    }

    private static void assertSurvivesAMove(Release release, Product first, Path folder) throws Exception {
        Path backup = folder.resolve("backup.zip");
        try (Product moved = new Product(folder.resolve("moved"))) {
            succeeded(first.run("backup", backup));
            assertThat(Files.getPosixFilePermissions(backup)).hasSize(2);
            try (ScratchDatabase outside =
                    new ScratchDatabase(TestServers.configured().orElse(first.databaseUrl()))) {
                moved.settings.put("SPANLEDGER_DB_URL", outside.url());
                byte[] whole = Files.readAllBytes(backup);
                Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length * 3 / 4));
                assertRefused(moved.run("restore", cut), "is not a whole backup");

                succeeded(moved.run("restore", backup));
                assertEachLogRecordIsInOneBlock(outside);
                assertRefused(moved.run("restore", backup), "holds data already");
                Client client = moved.start();
                assertReads(release, client);

                // The sequences go on where they were.
                String project = "after-the-move";
                client.api("POST", "/projects", "{\"id\":\"" + project + "\"}").data();
                client.reprice(project);
                TestTrace trace = new TestTrace();
                client.export(project, TestTrace.request(trace.chat(1, 0, 1000, 100)));
                assertThat(client.awaitTrace(project, trace.id(), 1)
                                .get("total_cost")
                                .asText())
                        .isEqualTo("0.0011");
                moved.server().close();
            }
        }
    }

    @Test
    void refusesWhatWouldLoseDataOrIsNoBackup(@TempDir Path folder) throws Exception {
        Product product = new Product(folder);
        Path text = Files.writeString(folder.resolve("notes.txt"), "Not a backup");

        assertRefused(product.run("backup", text), "already exists");
        assertRefused(product.run("backup", folder.resolve("new.zip")), "There is no database");
        assertRefused(product.run("restore", text), "is not a whole backup");
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactly(text);
        }
    }

    private static void assertReads(Release release, Client client) throws IOException {
        List<JsonNode> recorded;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(release.answers()))) {
            recorded = Json.MAPPER
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(in)
                    .readAll();
        }
        assertThat(recorded)
                .hasSizeGreaterThan(60)
                .flatMap(one -> {
                    String route = one.get("route").asText();
                    return Growth.lost(one.get("answer"), Release.ask(client, route), route + " ");
                })
                .isEmpty();
    }

    private static void assertEachLogRecordIsInOneBlock(ScratchDatabase database) throws SQLException {
        Sql blocksOfEach =
                Sql.of("SELECT DISTINCT (SELECT count(*) FROM word_blocks WHERE l.id = ANY(members)) FROM logs l");
        try (Connection connection = database.dataSource().getConnection()) {
            assertThat(Jdbc.list(connection, blocksOfEach, row -> row.getLong(1)))
                    .containsExactly(1L);
        }
    }

    private static String succeeded(Launched command) throws InterruptedException {
        assertThat(command.exitStatus()).as(command::output).isZero();
        return command.output();
    }

    private static void assertRefused(Launched command, String why) throws InterruptedException {
        assertThat(command.exitStatus()).isEqualTo(1);
        assertThat(command.output().lines()).singleElement().asString().contains(why);
    }
}
