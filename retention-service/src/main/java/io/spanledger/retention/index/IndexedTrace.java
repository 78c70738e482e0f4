package io.spanledger.retention.index;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** A row of {@code trace_contents}, with the hashes of the texts that an index needs. */
record IndexedTrace(int project, UUID id, List<UUID> contents, long version) {
    static IndexedTrace of(ResultSet row) throws SQLException {
        return new IndexedTrace(
                row.getInt("project"),
                row.getObject("trace_id", UUID.class),
                List.of((UUID[]) row.getArray("contents").getArray()),
                row.getLong("version"));
    }
}
