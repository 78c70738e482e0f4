package io.spanledger.store.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.store.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One statement means the same through JDBC and through the reactive client. */
class DriversTest {
    private static final Instant TIME = Instant.parse("2026-03-01T00:00:00.123456789Z");

    private final TestDatabase db = TestDatabase.shared();

    static Stream<Arguments> values() {
        return Stream.of(
                Arguments.of("uuid", new UUID(0, 1), "00000000-0000-0000-0000-000000000001"),
                Arguments.of("bigint", Long.MIN_VALUE, "-9223372036854775808"),
                Arguments.of("integer", 7, "7"),
                Arguments.of("float8", 0.5, "0.5"),
                Arguments.of("numeric", new BigDecimal("0.000000000001"), "0.000000000001"),
                Arguments.of("boolean", true, "true"),
                Arguments.of("text", "it's \"a\", {b} \\ :c ? \0", "it's \"a\", {b} \\ :c ? \uFFFD"),
                Arguments.of("bytea", new byte[] {0, -1}, "\\x00ff"),
                Arguments.of("timestamptz", TIME, "2026-03-01T00:00:00.123456Z"));
    }

    @ParameterizedTest
    @MethodSource("values")
    void bindsAValueAloneAndInAnArray(String type, Object value, String expected) throws SQLException {
        Sql equal = Sql.of("SELECT (v = CAST(:expected::text AS :type))::text FROM :source v")
                .with("expected", expected);

        assertBoth(
                equal.with("source", Sql.of("CAST(:value AS :type)"))
                        .with("type", Sql.identifier(type))
                        .with("value", value),
                "true");
        assertBoth(
                equal.with("source", Sql.of("unnest(CAST(:values AS :type[]))"))
                        .with("type", Sql.identifier(type))
                        .with("values", Arrays.asList(null, value)),
                null,
                "true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"uuid", "bigint", "integer", "numeric", "boolean", "text", "bytea", "timestamptz"})
    void anEmptyCollectionIsAnEmptyArrayAndNotNull(String type) throws SQLException {
        assertBoth(
                Sql.of("SELECT cardinality(CAST(:none AS :type[]))::text")
                        .with("type", Sql.identifier(type))
                        .with("none", List.of()),
                "0");
    }

    @Test
    void aQuestionMarkIsTheOperatorOfJsonb() throws SQLException {
        assertBoth(Sql.of("SELECT ('{\"a\": 1}'::jsonb ? :key)::text").with("key", "a"), "true");
    }

    @Test
    void aBatchCountsAllItsRowsAndTakesOnlyOneStatement() throws SQLException {
        Sql insert = Sql.of("INSERT INTO numbers SELECT generate_series(1, :count)");
        Transactions.run(db.dataSource(), connection -> {
            Jdbc.execute(connection, Sql.of("CREATE TEMPORARY TABLE numbers (n integer) ON COMMIT DROP"));

            assertThat(Jdbc.executeBatch(connection, List.of())).isZero();
            assertThat(Jdbc.executeBatch(connection, List.of(insert.with("count", 2), insert.with("count", 3))))
                    .isEqualTo(5);
            assertThatThrownBy(() -> Jdbc.executeBatch(
                            connection, List.of(insert.with("count", 1), Sql.of("DELETE FROM numbers"))))
                    .isInstanceOf(IllegalArgumentException.class);
            return true;
        });
    }

    @Test
    void aQuotedNameMayBeAnything() throws SQLException {
        for (String name : List.of("select", "a \"b\" ? :c")) {
            assertBoth(
                    Sql.of("SELECT :name FROM (VALUES ('x')) t (:name)").with("name", Sql.quotedIdentifier(name)), "x");
        }
    }

    private void assertBoth(Sql query, String... expected) throws SQLException {
        assertThat(db.column(query)).as("JDBC").containsExactly(expected);
        assertThat(db.database().rows(query))
                .as("reactive")
                .map(row -> row.getString(0))
                .containsExactly(expected);
    }
}
