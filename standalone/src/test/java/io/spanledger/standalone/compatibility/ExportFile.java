package io.spanledger.standalone.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.spanledger.model.text.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;

/** Reads a downloaded export as a list of objects, so that a later release may add columns. */
final class ExportFile {
    private ExportFile() {}

    static JsonNode rows(String name, byte[] bytes) throws IOException {
        int dot = name.lastIndexOf('.');
        return switch (name.substring(dot + 1)) {
            case "gz" ->
                rows(name.substring(0, dot), new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes());
            case "zip" -> {
                ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes));
                yield rows(zip.getNextEntry().getName(), zip.readAllBytes());
            }
            case "json" -> Json.MAPPER.readTree(bytes);
            case "jsonl" ->
                Json.array()
                        .addAll(new String(bytes, UTF_8)
                                .lines()
                                .map(Json::parseOrMissing)
                                .toList());
            case "csv" -> table("read_csv('%s', header = true, all_varchar = true, delim = ',')", bytes);
            case "parquet" -> table("read_parquet('%s')", bytes);
            default -> throw new IOException("The file " + name + " has an unknown format");
        };
    }

    private static JsonNode table(String reader, byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("export", ""), bytes);
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duckDb.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false; SET TimeZone = 'UTC'");
            ArrayNode rows = Json.array();
            try (ResultSet found = statement.executeQuery("SELECT to_json(t) FROM " + reader.formatted(file) + " t")) {
                while (found.next()) {
                    rows.add(Json.MAPPER.readTree(found.getString(1)));
                }
            }
            return rows;
        } catch (SQLException e) {
            throw new IOException(e);
        } finally {
            Files.delete(file);
        }
    }
}
