package io.spanledger.store.feed;

import io.spanledger.store.job.JobLocks;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Divides the change feed among the replicas of a job. The feed has a fixed number of slices, by a hash of each row's id,
 * and each has a position in {@code feed_slices}. A transaction locks its share of those that are furthest behind, so one
 * replica at a time handles an id, and the slices of a replica that dies are free at once.
 *
 * <p>The follower's one-row table has the position of the slowest slice. Release 0.1.0 locks that row {@code FOR UPDATE}
 * and handles every id. Replicas lock it {@code FOR KEY SHARE}, which keeps that release out and still lets them move it.
 */
public final class FeedFollower {
    /**
     * Asking for the watermark moves the clock. So if nothing has happened since one slice caught up, the others take its
     * position, or idle replicas would keep each other busy.
     */
    private static final Sql ENTER = Sql.of("""
        SELECT (SELECT CASE WHEN max(s.position) >= (SELECT last_value FROM change_clock) THEN max(s.position)
                            ELSE change_watermark() END FROM feed_slices s WHERE follower = :name), (:replicas)
        FROM :table WHERE :behind FOR KEY SHARE SKIP LOCKED
        """);

    private static final Sql TAKE = Sql.of("""
        SELECT slice, position FROM feed_slices WHERE follower = :name ORDER BY position, slice LIMIT :share FOR UPDATE SKIP LOCKED
        """);

    /** It waits for nobody. If that leaves the follower's position too low, there is another round, which raises it. */
    private static final Sql ADVANCE = Sql.of("""
        UPDATE feed_slices SET position = :to WHERE follower = :name AND slice = ANY(:slices::integer[]) AND position < :to;
        UPDATE :table SET position = slowest FROM (SELECT min(position) AS slowest FROM feed_slices WHERE follower = :name) s
        WHERE position < slowest AND EXISTS (SELECT FROM :table FOR NO KEY UPDATE SKIP LOCKED)
        """);

    /** A trigger takes the slices back too. */
    private static final Sql REWIND = Sql.of("UPDATE :table SET position = least(position, :version)");

    private static final Sql LOCK_ALL = Sql.of("""
        SELECT FROM :table FOR KEY SHARE; SELECT FROM feed_slices WHERE follower = :name ORDER BY slice FOR UPDATE""");

    private final String table;
    private final Sql enter;

    /**
     * @param job the name of the shared job, whose processes are the replicas
     * @param table the one-row table with the follower's position
     * @param behind the condition on that {@code position} under which there may be work
     */
    public FeedFollower(String job, String table, Sql behind) {
        this.table = table;
        enter = named(ENTER).with("replicas", JobLocks.memberCount(job)).with("behind", behind);
    }

    private record Feed(long watermark, int replicas) {}

    /** Locks this replica's share until the transaction ends. Empty if there is no work, or if others have all of it. */
    public Optional<FeedShare> take(Connection transaction) throws SQLException {
        Feed feed = Jdbc.first(transaction, enter, row -> new Feed(row.getLong(1), Math.max(1, row.getInt(2))))
                .orElse(null);
        if (feed == null) {
            return Optional.empty();
        }
        int share = (FeedShare.SLICES + feed.replicas() - 1) / feed.replicas();
        Map<Integer, Long> positions = new TreeMap<>();
        Jdbc.forEach(
                transaction,
                TAKE.with("name", table).with("share", share),
                0,
                row -> positions.put(row.getInt(1), row.getLong(2)));
        return positions.isEmpty() ? Optional.empty() : Optional.of(new FeedShare(positions, feed.watermark()));
    }

    /** Records that the share's changes below a version, which is at most its watermark, have been handled. */
    public void advance(Connection transaction, FeedShare share, long to) throws SQLException {
        Jdbc.execute(
                transaction,
                named(ADVANCE).with("slices", share.positions().keySet()).with("to", to));
    }

    /** Has every change from this version on handled again. It waits for the replicas that are at work. */
    public void rewind(Connection transaction, long version) throws SQLException {
        Jdbc.execute(transaction, REWIND.with("table", Sql.identifier(table)).with("version", version));
    }

    /** Waits for the replicas that are at work, and keeps all of them out until the transaction ends. */
    public void lockAll(Connection transaction) throws SQLException {
        Jdbc.execute(transaction, named(LOCK_ALL));
    }

    private Sql named(Sql statement) {
        return statement.with("table", Sql.identifier(table)).with("name", table);
    }
}
