package io.spanledger.store.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Generated SQL is kept in a module's {@code src/test/snapshots}. After a deliberate change, run with {@code -Dsnapshots=update}. */
public final class SqlSnapshots {
    private SqlSnapshots() {}

    public static void assertSnapshot(String name, Sql sql) throws IOException {
        String text = sql.numbered().text() + "\n-- " + sql.numbered().parameters() + "\n";
        Path file = Path.of("src/test/snapshots", name + ".sql");
        if ("update".equals(System.getProperty("snapshots"))) {
            Files.writeString(file, text);
        }
        assertThat(text).isEqualTo(Files.readString(file));
    }
}
