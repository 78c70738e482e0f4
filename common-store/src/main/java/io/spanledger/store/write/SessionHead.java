package io.spanledger.store.write;

import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.span.Label;
import io.spanledger.store.sql.Jdbc;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the table {@code sessions} takes from a trace. A session has the start of its first trace, and the first user and environment that one names. */
record SessionHead(
        Instant start, @Nullable String userId, @Nullable String environment) {

    static SessionHead of(TraceSummary trace) {
        return new SessionHead(
                trace.start(), trace.labels().get(Label.USER_ID), trace.labels().get(Label.ENVIRONMENT));
    }

    static SessionHead of(ResultSet row) throws SQLException {
        return new SessionHead(Jdbc.time(row, "start_time"), row.getString("user_id"), row.getString("environment"));
    }

    boolean hasLabelsOf(SessionHead other) {
        return Objects.equals(userId, other.userId) && Objects.equals(environment, other.environment);
    }
}
