package io.spanledger.runtime.settings;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Connects to the database, and checks that Spanledger can use it. */
public final class DatabaseCheck {
    /** The first problem, if there is any. Flyway makes its table before any other. */
    private static final Sql PROBLEM = Sql.of("""
        SELECT reason FROM (VALUES
            (1, current_setting('server_version_num')::integer < 150000,
                'it is PostgreSQL ' || current_setting('server_version') || ', and 15 or later is needed'),
            (2, current_setting('server_encoding') <> 'UTF8',
                'its encoding is ' || current_setting('server_encoding') || ', and UTF8 is needed'),
            (3, :writes AND current_setting('transaction_read_only')::boolean, 'it is read-only, as a replica is'),
            (4, :writes AND to_regclass('flyway_schema_history') IS NULL
                  AND NOT coalesce(has_schema_privilege(current_schema(), 'CREATE'), false),
                'the user ' || current_user || ' may not create tables in it; make that user its owner'),
            (5, :writes AND (SELECT NOT bool_or(relname = 'flyway_schema_history') FROM pg_class c
                       WHERE relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema()) AND relkind = 'r'
                         AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')),
                'it holds the tables of something else; give Spanledger an empty one')
        ) problems (rank, applies, reason) WHERE applies ORDER BY rank LIMIT 1
        """);

    private DatabaseCheck() {}

    public static void primary(String variable, String url) {
        check(variable, url, true);
    }

    public static void replica(String variable, String url) {
        check(variable, url, false);
    }

    private static void check(String variable, String url, boolean writes) {
        String start = "The database of " + variable + " cannot be used: ";
        try (Connection connection = DatabaseUrl.parse(variable, url).source().getConnection()) {
            Optional<String> problem = Jdbc.first(connection, PROBLEM.with("writes", writes), row -> row.getString(1));
            if (problem.isPresent()) {
                throw new InvalidSetting(start + problem.get() + ".");
            }
        } catch (SQLException e) {
            throw new InvalidSetting(start + reason(e) + ".", e);
        }
    }

    private static String reason(SQLException failure) {
        return failure.getCause() instanceof UnknownHostException
                ? "its host name is not known"
                : InvalidSetting.reason(failure).replaceFirst("^(FATAL|ERROR): ", "");
    }
}
