package io.spanledger.standalone.backup;

import io.quarkus.runtime.util.ClassPathUtils;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/** Runs the schema's migrations before Quarkus has started, without which Flyway does not find them by itself. */
final class Migrations implements ResourceProvider {
    private final List<LoadableResource> scripts = new ArrayList<>();

    Migrations() throws IOException {
        ClassPathUtils.consumeAsPaths("db/migration", folder -> {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    scripts.add(new Script(String.valueOf(file.getFileName()), Files.readString(file)));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The checksums of those that a database has had, by version. */
    static Map<Integer, Integer> applied(Connection database) throws SQLException {
        if (Jdbc.exists(database, Sql.of("SELECT WHERE to_regclass('flyway_schema_history') IS NULL"))) {
            return Map.of();
        }
        Sql applied = Sql.of(
                "SELECT version::integer, checksum FROM flyway_schema_history WHERE success AND version IS NOT NULL");
        return Manifest.sorted(Jdbc.list(database, applied, row -> Map.entry(row.getInt(1), row.getInt(2))));
    }

    /** The checksums of those that this program has, by version. */
    Map<Integer, Integer> known(DataSource database) {
        return Manifest.sorted(Stream.of(flyway(database).load().info().all())
                .filter(one -> one.getVersion() != null && one.getResolvedChecksum() != null)
                .map(one -> Map.entry(one.getVersion().getMajor().intValue(), one.getResolvedChecksum()))
                .toList());
    }

    /** The scripts that run at every start are written for the latest schema, so an older one goes without them. */
    void runUpTo(DataSource database, int version, boolean isLatest) {
        flyway(database)
                .target(Integer.toString(version))
                .skipDefaultCallbacks(!isLatest)
                .load()
                .migrate();
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return scripts.stream()
                .filter(script -> script.getFilename().equals(name))
                .findFirst()
                .orElse(null);
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return scripts.stream()
                .filter(script -> script.getFilename().startsWith(prefix)
                        && Stream.of(suffixes).anyMatch(script.getFilename()::endsWith))
                .toList();
    }

    private FluentConfiguration flyway(DataSource database) {
        return Flyway.configure().dataSource(database).resourceProvider(this).javaMigrationClassProvider(List::of);
    }

    private static final class Script extends LoadableResource {
        private final String name;
        private final String sql;

        Script(String name, String sql) {
            this.name = name;
            this.sql = sql;
        }

        @Override
        public Reader read() {
            return new StringReader(sql);
        }

        @Override
        public String getAbsolutePath() {
            return name;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return name;
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
