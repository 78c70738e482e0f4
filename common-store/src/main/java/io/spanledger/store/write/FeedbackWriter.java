package io.spanledger.store.write;

import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.text.Texts;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.project.RedactionSetting;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/** Changes feedback, and moves its traces in the change feed. It waits for the database. */
@Singleton
public class FeedbackWriter {
    private final DataSource database;

    public FeedbackWriter(DataSource database) {
        this.database = database;
    }

    private interface Edit {
        /** Adds the traces that it concerns. */
        boolean apply(ProjectTransaction change, Set<UUID> traces) throws SQLException;
    }

    /** False if there is no such project. */
    public boolean put(String projectId, List<Feedback> feedback) throws SQLException {
        return edit(projectId, (change, traces) -> {
            // An update may move feedback away from a trace.
            change.query(
                    "SELECT trace_id FROM feedback WHERE project = ? AND id = ANY(?)",
                    List.<Object>of((Object) feedback.stream()
                            .map(one -> Texts.storable(one.id()))
                            .toArray(String[]::new)),
                    row -> traces.add(row.getObject(1, UUID.class)));
            feedback.forEach(one -> traces.add(one.target().traceId()));
            touch(change, traces);
            Redaction redaction = RedactionSetting.read(change.connection(), projectId)
                    .forReceivedAt(Times.ofMicros(change.version()));
            FeedbackTable.put(change, feedback.stream().map(redaction::feedback).toList(), false);
            return true;
        });
    }

    /** False if there is no such feedback. */
    public boolean delete(String projectId, Feedback.Kind kind, String id) throws SQLException {
        List<String> key = List.of(kind.key(), Texts.storable(id));
        return edit(projectId, (change, traces) -> {
            change.query(
                    "SELECT trace_id FROM feedback WHERE project = ? AND kind = ? AND id = ?",
                    key,
                    row -> traces.add(row.getObject(1, UUID.class)));
            boolean found = !traces.isEmpty();
            touch(change, traces);
            change.update("DELETE FROM feedback WHERE project = ? AND kind = ? AND id = ?", List.of(key));
            return found;
        });
    }

    private boolean edit(String projectId, Edit edit) throws SQLException {
        Set<UUID> untouched = new HashSet<>();
        boolean done = run(projectId, edit, untouched);
        if (!untouched.isEmpty()) {
            // A trace that was being written meanwhile may have been pulled before this feedback could be seen.
            run(projectId, (change, traces) -> touch(change, traces), untouched);
        }
        return done;
    }

    private boolean run(String projectId, Edit edit, Set<UUID> traces) throws SQLException {
        return Transactions.run(database, connection -> {
            Integer key = ProjectLock.acquire(connection, projectId).key();
            return key != null
                    && edit.apply(
                            new ProjectTransaction(connection, key, projectId, ChangeFeed.begin(connection)), traces);
        });
    }

    /** Locks the traces before the feedback, as the writers of spans do. Leaves those in the set that are not stored. */
    private static boolean touch(ProjectTransaction change, Set<UUID> traces) throws SQLException {
        traces.remove(null);
        change.query(
                "WITH locked AS (SELECT project, trace_id FROM traces WHERE project = ? AND trace_id = ANY(?) ORDER BY trace_id FOR UPDATE)"
                        + " UPDATE traces t SET version = greatest(?, version + 1) FROM locked"
                        + " WHERE t.project = locked.project AND t.trace_id = locked.trace_id RETURNING t.trace_id",
                List.of(List.copyOf(traces), change.version()),
                row -> traces.remove(row.getObject(1, UUID.class)));
        return true;
    }
}
