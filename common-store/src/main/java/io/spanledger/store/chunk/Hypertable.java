package io.spanledger.store.chunk;

import io.spanledger.store.sql.Sql;
import java.util.Locale;

/** The tables that have chunks on TimescaleDB. */
public enum Hypertable {
    METRIC_POINTS("time"),
    LOGS("time"),
    SPANS("start_time"),
    CALLS("start_time");

    private final String timeColumn;

    Hypertable(String timeColumn) {
        this.timeColumn = timeColumn;
    }

    public String tableName() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Sql table() {
        return Sql.identifier(tableName());
    }

    public Sql time() {
        return Sql.identifier(timeColumn);
    }
}
