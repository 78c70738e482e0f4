package io.spanledger.standalone.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.spanledger.runtime.kafka.Topics;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.standalone.rig.Cluster;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The publishers and the indexers of the pods, and what they have made of the change feed. */
final class FeedFollowers {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final Map<String, String> ROLES =
            Map.of("publisher", "consumer", "text-index", "retention", "attribute-index", "retention");

    private static final Sql ALL_WAITING = Sql.of(
            "SELECT FROM pg_locks WHERE relation = 'feed_slices'::regclass AND NOT granted HAVING count(*) = :followers");

    private static final Sql UNINDEXED = Sql.of("""
            SELECT FROM projects p JOIN trace_contents c ON c.project = p.key WHERE p.id = :project AND (
                version >= (SELECT least(t.position, a.position) FROM text_index t, attribute_index a)
                OR NOT EXISTS (SELECT FROM trace_words WHERE project = c.project AND trace_id = c.trace_id)
                OR NOT EXISTS (SELECT FROM trace_attributes WHERE project = c.project AND trace_id = c.trace_id))""");

    private static final Sql VERSIONS = Sql.of("""
            SELECT p.id || '/' || encode(uuid_send(:id), 'hex'), version FROM projects p JOIN :table r ON r.project = p.key
            WHERE p.id = :project""");

    private final Pods pods;

    FeedFollowers(Pods pods) {
        this.pods = pods;
    }

    /** How many rows each replica has handled of each job. */
    Map<String, Double> work() {
        Map<String, Double> work = new HashMap<>();
        ROLES.forEach((job, role) -> {
            for (Cluster.Member member : pods.of(role)) {
                work.put(
                        job + " on port " + member.client.port(),
                        member.client.prometheus("spanledger_job_items_total{name=\"" + job + "\""));
            }
        });
        return work;
    }

    /** Returns once both replicas of each job have done more than they had. */
    void awaitMoreWorkOfEach(Map<String, Double> before) {
        await().atMost(TIMEOUT)
                .untilAsserted(() -> assertThat(work())
                        .hasSize(2 * ROLES.size())
                        .allSatisfy(
                                (replica, rows) -> assertThat(rows).as(replica).isGreaterThan(before.get(replica))));
    }

    /** Kills them once every replica of each job has a share at the same time, and has done but not recorded its work. */
    void killAtWork(List<Cluster.Member> members) throws SQLException, InterruptedException {
        try (Connection database = connect()) {
            database.setAutoCommit(false);
            Jdbc.execute(database, Sql.of("LOCK TABLE feed_slices IN SHARE MODE"));
            await().atMost(TIMEOUT).until(() -> Jdbc.exists(database, ALL_WAITING.with("followers", 2 * ROLES.size())));
            for (Cluster.Member member : members) {
                member.kill();
            }
            database.rollback();
        }
    }

    /** The topics get the latest version of each trace and call, and the indexes find each trace by a word that all have. */
    void awaitCaughtUp(String project, String word) throws SQLException {
        try (Connection database = connect()) {
            Map<String, Long> traces = storedVersions(database, project, "traces", "trace_id");
            Map<String, Long> calls = storedVersions(database, project, "calls", "call_id");
            await().atMost(TIMEOUT).untilAsserted(() -> {
                assertThat(publishedVersions(Topics.TRACES, project)).isEqualTo(traces);
                assertThat(publishedVersions(Topics.CALLS, project)).isEqualTo(calls);
            });
            // Until then a search would read the traces themselves.
            await().atMost(TIMEOUT).until(() -> !Jdbc.exists(database, UNINDEXED.with("project", project)));
            assertThat(pods.of("query")
                            .get(0)
                            .client
                            .list("/traces?limit=1000&fields=trace_id&search=" + word + "&project_id=" + project))
                    .extracting(row -> project + "/" + row.get("trace_id").asText())
                    .hasSameSizeAs(traces.keySet())
                    .allMatch(traces::containsKey);
        }
    }

    private static Map<String, Long> storedVersions(Connection database, String project, String table, String id)
            throws SQLException {
        Map<String, Long> versions = new HashMap<>();
        Jdbc.forEach(
                database,
                VERSIONS.with("project", project)
                        .with("table", Sql.identifier(table))
                        .with("id", Sql.identifier(id)),
                0,
                row -> versions.put(row.getString(1), row.getLong(2)));
        assertThat(versions).isNotEmpty();
        return versions;
    }

    private Map<String, Long> publishedVersions(String topic, String project) {
        Map<String, Long> versions = new HashMap<>();
        pods.cluster
                .topics
                .lastValues(topic, project)
                .forEach((key, value) -> versions.put(key, value.path("version").asLong()));
        return versions;
    }

    private Connection connect() throws SQLException {
        return DatabaseUrl.parse(pods.cluster.settings.get("SPANLEDGER_DB_URL"))
                .source()
                .getConnection();
    }
}
