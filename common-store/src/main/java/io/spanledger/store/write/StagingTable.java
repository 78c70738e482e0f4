package io.spanledger.store.write;

import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.Collection;

/** The temporary table {@code staged_NAME}, from which rows are inserted, since {@code COPY} cannot handle conflicts. */
final class StagingTable {
    private final String name;
    private final Sql createEmpty;

    StagingTable(String target) {
        name = "staged_" + target;
        createEmpty = Sql.of("""
                CREATE TEMPORARY TABLE IF NOT EXISTS :staged (LIKE :target INCLUDING STORAGE) ON COMMIT DELETE ROWS;
                DELETE FROM :staged""").with("staged", Sql.identifier(name)).with("target", Sql.identifier(target));
    }

    /** Replaces the table's rows. */
    <R> void load(ProjectTransaction transaction, Columns<R> columns, Collection<R> rows) throws SQLException {
        transaction.execute(createEmpty);
        columns.copy(transaction.connection(), name, rows);
    }

    /** The assignments of an {@code ON CONFLICT DO UPDATE} that takes these columns from the new row. */
    static Sql overwrite(Collection<String> columns) {
        return Sql.perColumn(":column = excluded.:column", columns);
    }
}
