package io.spanledger.store.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.job.JobLocks;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestServers;
import io.spanledger.store.testing.TestTrace;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two replicas follow the feed. It has no hypertables, so PostgreSQL alone is tested. */
class FeedFollowerTest {
    private static final int TRACES = 100;
    private static final FeedFollower FEED =
            new FeedFollower("publisher", "published", Sql.of("position < (SELECT last_value FROM change_clock)"));
    private static final Sql LOCK_OF_FIRST_RELEASE = Sql.of("SELECT FROM published FOR UPDATE SKIP LOCKED");

    private static TestDatabase db;

    private final JobLocks one = new JobLocks(db.dataSource());
    private final JobLocks other = new JobLocks(db.dataSource());

    @BeforeAll
    static void writeTraces() throws Exception {
        db = new TestDatabase(TestServers.postgres());
        db.write(
                db.newProject(),
                Instant.now(),
                IntStream.range(0, TRACES)
                        .mapToObj(i -> new TestTrace().span(1, 0, "root"))
                        .toList());
    }

    @AfterAll
    static void dropDatabase() throws SQLException {
        db.close();
    }

    @BeforeEach
    void startTwoReplicas() throws SQLException {
        db.execute(Sql.of("UPDATE published SET position = 0"));
        one.join("publisher");
        other.join("publisher");
    }

    @AfterEach
    void stopThem() {
        one.close();
        other.close();
    }

    @Test
    void replicasDivideTheTracesOfOneProjectAndThePositionIsThatOfTheSlowest() throws SQLException {
        try (Connection slow = begin()) {
            List<String> ofSlow = handle(slow);
            List<String> ofQuick = round();

            assertThat(ofSlow).isNotEmpty().doesNotContainAnyElementsOf(ofQuick);
            assertThat(ofSlow.size() + ofQuick.size()).isEqualTo(TRACES);
            assertThat(round()).isEmpty();
            assertThat(behindPosition()).isEqualTo(TRACES);
            slow.commit();
        }
        assertThat(round()).isEmpty();
        assertThat(behindPosition()).isZero();
    }

    @Test
    void theShareOfAReplicaThatDiesIsHandledByTheOther() throws SQLException {
        List<String> unrecorded;
        try (Connection dying = begin()) {
            unrecorded = handle(dying);
            round();
            dying.rollback();
        }
        other.close();

        assertThat(round()).isNotEmpty().containsExactlyInAnyOrderElementsOf(unrecorded);
        assertThat(behindPosition()).isZero();
    }

    @Test
    void aLoneReplicaTakesEverythingInOneRound() throws SQLException {
        other.close();

        assertThat(round()).hasSize(TRACES);
        assertThat(behindPosition()).isZero();
    }

    @Test
    void idleReplicasComeToRest() throws SQLException {
        round();
        round();

        assertThat(Transactions.run(db.dataSource(), FEED::take)).isEmpty();
    }

    @Test
    void aRewindTakesBackTheSlicesThatAreAhead() throws SQLException {
        assertThat(round()).isNotEmpty();
        Transactions.run(db.dataSource(), transaction -> {
            FEED.rewind(transaction, 0);
            return true;
        });

        assertThat(round().size() + round().size()).isEqualTo(TRACES);
    }

    @Test
    void theFirstReleaseAndTheReplicasTakeTurnsAndShareThePosition() throws SQLException {
        try (Connection old = begin();
                Connection replica = begin()) {
            assertThat(FEED.take(replica)).isPresent();
            assertThat(Jdbc.exists(old, LOCK_OF_FIRST_RELEASE)).isFalse();
            replica.rollback();

            assertThat(Jdbc.exists(old, LOCK_OF_FIRST_RELEASE)).isTrue();
            assertThat(FEED.take(replica)).isEmpty();
            replica.rollback();
            Jdbc.execute(old, Sql.of("UPDATE published SET position = (SELECT max(version) + 1 FROM traces)"));
            old.commit();
        }

        assertThat(round()).isEmpty();
        assertThat(round()).isEmpty();
    }

    @Test
    void lockingAllKeepsEveryReplicaOut() throws SQLException {
        try (Connection backfill = begin()) {
            FEED.lockAll(backfill);

            assertThat(Transactions.run(db.dataSource(), FEED::take)).isEmpty();
            backfill.rollback();
        }
    }

    private static Connection begin() throws SQLException {
        Connection connection = db.dataSource().getConnection();
        connection.setAutoCommit(false);
        return connection;
    }

    private static List<String> round() throws SQLException {
        return Transactions.run(db.dataSource(), FeedFollowerTest::handle);
    }

    /** Returns the traces that the transaction has to handle. */
    private static List<String> handle(Connection transaction) throws SQLException {
        FeedShare share = FEED.take(transaction).orElse(null);
        if (share == null) {
            return List.of();
        }
        Sql traces = Sql.of("SELECT trace_id FROM traces WHERE version < :to AND :unhandled")
                .with("to", share.watermark())
                .with("unhandled", share.unhandled(Sql.of("trace_id"), Sql.of("version")));
        List<String> ids = Jdbc.list(transaction, traces, row -> row.getString(1));
        FEED.advance(transaction, share, share.watermark());
        return ids;
    }

    private static long behindPosition() throws SQLException {
        return db.number("SELECT count(*) FROM traces, published WHERE version >= position", "");
    }
}
