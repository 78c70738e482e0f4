package io.spanledger.store.write;

import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.store.project.IngestRules;
import io.spanledger.store.sql.Sql;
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
    private static final Sql TRACES_OF_IDS =
            Sql.of("SELECT trace_id FROM feedback WHERE project = :project AND id = ANY(:ids)");
    private static final Sql TRACE_OF_ONE =
            Sql.of("SELECT trace_id FROM feedback WHERE project = :project AND kind = :kind AND id = :id");
    private static final Sql DELETE =
            Sql.of("DELETE FROM feedback WHERE project = :project AND kind = :kind AND id = :id");

    private static final Sql UPDATE = Sql.of(
            "UPDATE feedback SET value = :value::numeric, comment = :comment::text, version = :version WHERE project = :project AND kind = :kind AND id = :id RETURNING trace_id");
    private static final Sql RAISE_VERSIONS = Sql.of("""
        WITH changed AS (
            UPDATE traces SET version = greatest(:version, version + 1) WHERE project = :project AND trace_id = ANY(:traces)
            RETURNING project, trace_id, version)
        :keepGrowing""").with("keepGrowing", GrowingTraceTable.FOLLOW_VERSION);

    private final DataSource database;

    public FeedbackWriter(DataSource database) {
        this.database = database;
    }

    private interface Edit {
        /** Adds the traces that it concerns. */
        boolean apply(ProjectTransaction transaction, Set<UUID> traces) throws SQLException;
    }

    /** False if there is no such project. */
    public boolean put(String projectId, List<Feedback> feedback) throws SQLException {
        return putEvents(projectId, FeedbackEvent.ofNow(feedback));
    }

    /** The same, but an event that is older than the stored feedback changes nothing. */
    public boolean putEvents(String projectId, List<FeedbackEvent> events) throws SQLException {
        List<Feedback> feedback = events.stream().map(FeedbackEvent::feedback).toList();
        return edit(projectId, (transaction, traces) -> {
            // An update may move feedback away from a trace.
            traces.addAll(transaction.ids(TRACES_OF_IDS.with(
                    "ids", feedback.stream().map(Feedback::id).toList())));
            feedback.forEach(one -> traces.add(one.target().traceId()));
            raiseVersions(transaction, traces);
            Redaction redaction = redaction(transaction, projectId);
            FeedbackTable.put(
                    transaction,
                    events.stream()
                            .map(event -> new FeedbackEvent(redaction.feedback(event.feedback()), event.time()))
                            .toList(),
                    false);
            return true;
        });
    }

    /** Changes its value and its comment. Unlike {@link #put}, it never brings back what was deleted, and is then false. */
    public boolean update(String projectId, Feedback feedback) throws SQLException {
        return edit(projectId, (transaction, traces) -> {
            traces.add(feedback.target().traceId());
            raiseVersions(transaction, traces);
            Feedback stored = redaction(transaction, projectId).feedback(feedback);
            return !transaction
                    .ids(UPDATE.with("kind", stored.kind().key())
                            .with("id", stored.id())
                            .with("value", stored.value())
                            .with("comment", stored.comment()))
                    .isEmpty();
        });
    }

    /** False if there is no such feedback. */
    public boolean delete(String projectId, Feedback.Kind kind, String id) throws SQLException {
        return edit(projectId, (transaction, traces) -> {
            traces.addAll(transaction.ids(TRACE_OF_ONE.with("kind", kind.key()).with("id", id)));
            boolean found = !traces.isEmpty();
            raiseVersions(transaction, traces);
            transaction.execute(DELETE.with("kind", kind.key()).with("id", id));
            return found;
        });
    }

    private static Redaction redaction(ProjectTransaction transaction, String projectId) throws SQLException {
        return IngestRules.read(transaction.connection(), projectId)
                .forReceivedAt(Times.ofMicros(transaction.version()));
    }

    private boolean edit(String projectId, Edit edit) throws SQLException {
        Set<UUID> notStored = new HashSet<>();
        boolean done = run(projectId, edit, notStored);
        if (!notStored.isEmpty()) {
            // A trace that was being written meanwhile may have been pulled before this feedback could be seen.
            run(projectId, FeedbackWriter::raiseVersions, notStored);
        }
        return done;
    }

    private boolean run(String projectId, Edit edit, Set<UUID> traces) throws SQLException {
        return ProjectLock.runShared(database, projectId, transaction -> edit.apply(transaction, traces))
                .orElse(false);
    }

    /** Locks the traces before the feedback, as the writers of spans do. Leaves those in the set that are not stored. */
    private static boolean raiseVersions(ProjectTransaction transaction, Set<UUID> traces) throws SQLException {
        traces.remove(null);
        Set<UUID> stored = TraceTable.lock(transaction, traces, true);
        GrowingTraceTable.lock(transaction, stored);
        transaction.execute(RAISE_VERSIONS.with("traces", stored));
        traces.removeAll(stored);
        return true;
    }
}
