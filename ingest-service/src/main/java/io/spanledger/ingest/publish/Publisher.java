package io.spanledger.ingest.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.ShutdownEvent;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.runtime.kafka.KafkaClients;
import io.spanledger.runtime.kafka.KafkaFailures;
import io.spanledger.runtime.kafka.RecordLimits;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.Alert;
import io.spanledger.store.feed.FeedFollower;
import io.spanledger.store.feed.FeedShare;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what the database has committed, and moves its position only when Kafka has it. Each replica
 * takes a share of the keys, which it has alone until then. A record is the row as it is now, so whatever is sent later is never older.
 */
@Singleton
class Publisher implements Job {
    private static final Duration PAUSE = Duration.ofMillis(150);

    private static final String NAME = "publisher";

    /** The clock stands at the position until somebody changes something, so an idle round writes nothing. */
    private static final FeedFollower FEED =
            new FeedFollower(NAME, "published", Sql.of("position < (SELECT last_value FROM change_clock)"));

    /** About as many traces are sent in one transaction, with their calls. */
    private static final int WINDOW_TRACES = 5_000;

    private static final Sql WINDOW_END = Sql.of(
            "SELECT version + 1 FROM traces WHERE version >= :from AND version < :to ORDER BY version OFFSET :traces LIMIT 1");

    /** Planning for every chunk of the ledger would take longer than a round. */
    private static final Sql USE_GENERIC_PLANS = Sql.of("SET LOCAL plan_cache_mode = force_generic_plan");

    private static final int FETCH_SIZE = 2_000;

    /** Within the producer's default limit, whatever the topic takes. */
    private static final int MAX_VALUE_BYTES = 1_000_000;

    private final DataSource source;
    private final Database database;
    private final KafkaClients clients;
    private final RecordLimits limits;
    private final IngestSettings settings;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    /** The start of a window that was sent but not recorded. */
    private long unrecordedFrom = Long.MAX_VALUE;

    private long sentInWindow;

    private volatile @Nullable Producer<byte[], byte[]> producer;

    Publisher(
            DataSource source, Database database, KafkaClients clients, RecordLimits limits, IngestSettings settings) {
        this.source = source;
        this.database = database;
        this.clients = clients;
        this.limits = limits;
        this.settings = settings;
    }

    @Override
    public JobDefinition definition() {
        Schedule schedule = Schedule.every(PAUSE).withMaxRetryDelay(Duration.ofSeconds(2));
        return JobDefinition.sharedByProcesses(NAME, schedule).enabledIf(settings.persist());
    }

    void stop(@Observes ShutdownEvent stop) {
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }

    @Override
    public void run(JobRun run) throws SQLException {
        run.repeat(() -> {
            // Had the locks been lost meanwhile, those records may have landed behind another replica's newer ones.
            if (unrecordedFrom != Long.MAX_VALUE) {
                Transactions.run(source, transaction -> {
                    FEED.rewind(transaction, unrecordedFrom);
                    return true;
                });
                unrecordedFrom = Long.MAX_VALUE;
            }
            sentInWindow = 0;
            boolean more = Transactions.run(source, this::publishWindow);
            unrecordedFrom = Long.MAX_VALUE;
            run.count(sentInWindow);
            return more;
        });
    }

    /** Returns whether more changes are waiting. */
    private boolean publishWindow(Connection transaction) throws SQLException {
        FeedShare share = FEED.take(transaction).orElse(null);
        if (share == null) {
            return false;
        }
        Sql end = WINDOW_END
                .with("from", share.from())
                .with("to", share.watermark())
                .with(
                        "traces",
                        WINDOW_TRACES * FeedShare.SLICES / share.positions().size());
        long to = Jdbc.first(transaction, end, row -> row.getLong(1)).orElse(share.watermark());
        if (to > share.from()) {
            publish(transaction, share, to);
        }
        FEED.advance(transaction, share, to);
        return to < share.watermark();
    }

    private void publish(Connection transaction, FeedShare share, long to) throws SQLException {
        if (producer == null) {
            producer = clients.feedProducer();
        }
        unrecordedFrom = share.from();
        failure.set(null);
        Jdbc.execute(transaction, USE_GENERIC_PLANS);
        try {
            // A row that is there is newer than any tombstone of its key.
            Sql tombstones = FeedRecords.within(share, to, FeedRecords.TOMBSTONES, "id");
            Jdbc.forEach(transaction, tombstones, FETCH_SIZE, this::sendTombstone);
            sendRows(transaction, FeedRecords.within(share, to, FeedRecords.TRACES, "trace_id"), Topics.TRACES);
            sendRows(transaction, FeedRecords.within(share, to, FeedRecords.CALLS, "call_id"), Topics.CALLS);
            sendAlerts(share.firstSlicePosition(), to);
        } finally {
            producer.flush();
        }
        requireSent();
    }

    private void sendAlerts(long from, long to) {
        if (from >= to) {
            return;
        }
        for (Row alert : database.rows(FeedRecords.ALERTS.with("from", from).with("to", to))) {
            send(
                    Topics.ALERTS,
                    requireNonNullElse(alert.getString("project_id"), Rights.ALL)
                            .getBytes(UTF_8),
                    Json.text(Alert.of(alert)).getBytes(UTF_8));
        }
    }

    private void sendTombstone(ResultSet row) throws SQLException {
        send(row.getString("kind").equals("trace") ? Topics.TRACES : Topics.CALLS, row.getBytes(1), null);
    }

    private void sendRows(Connection transaction, Sql records, String topic) throws SQLException {
        RowJson value = new RowJson(2);
        Jdbc.forEach(transaction, records, FETCH_SIZE, row -> send(topic, row.getBytes(1), value.write(row)));
    }

    private void send(String topic, byte[] key, byte @Nullable [] value) {
        requireSent();
        byte[] fitted = value == null
                ? null
                : RecordShortener.fit(value, Math.min(MAX_VALUE_BYTES, limits.maxValueBytes(topic)));
        sentInWindow++;
        int bytes = fitted == null ? 0 : fitted.length;
        Future<?> unused = requireNonNull(producer).send(new ProducerRecord<>(topic, key, fitted), (sent, error) -> {
            if (error != null && KafkaFailures.isTooLarge(error)) {
                // The window is sent again, within the lower limit.
                limits.lowerBelow(topic, bytes);
            }
            failure.compareAndSet(null, error);
        });
    }

    private void requireSent() {
        if (failure.get() != null) {
            throw new IllegalStateException("Kafka did not take a record", failure.get());
        }
    }
}
