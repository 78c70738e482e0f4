package io.spanledger.ingest.persist;

import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.runtime.kafka.BatchHeaders;
import io.spanledger.store.normalize.BatchContents;
import io.spanledger.store.normalize.Normalizer;
import io.spanledger.store.write.ReceivedItem;
import io.spanledger.store.write.RejectedItem;
import io.spanledger.store.write.SignalWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The items of one signal that are gathered for the next write, and what has turned out unusable meanwhile. */
final class WriteBuffer<R extends ReceivedItem> {
    /** A transaction of this size costs little more for each item than a far larger one, and ends soon. */
    private static final int MAX_ITEMS = 4096;

    private final Normalizer<R> normalizer;
    private final SignalWriter<R> writer;
    private final Consumer<List<DeadLetters.Letter>> deadLetters;
    private final RetryBackoff backoff;
    private final Map<String, List<Entry<R>>> byProject = new LinkedHashMap<>();
    private final List<DeadLetters.Letter> letters = new ArrayList<>();
    private BatchContents contents = new BatchContents();
    private int count;
    private int seen;

    WriteBuffer(
            Normalizer<R> normalizer,
            SignalWriter<R> writer,
            Consumer<List<DeadLetters.Letter>> deadLetters,
            RetryBackoff backoff) {
        this.normalizer = normalizer;
        this.writer = writer;
        this.deadLetters = deadLetters;
        this.backoff = backoff;
    }

    private record Entry<R>(BatchHeaders batch, Item item, R record) {}

    void add(BatchHeaders batch, Redaction redaction, List<OwnDimension> dimensions, Item item) {
        String problem = item.problem();
        if (problem == null) {
            try {
                Entry<R> entry = new Entry<>(
                        batch, item, normalizer.normalize(item, batch.receivedAt(), redaction, dimensions, contents));
                byProject
                        .computeIfAbsent(batch.project(), project -> new ArrayList<>())
                        .add(entry);
            } catch (MalformedRequest | RuntimeException e) {
                problem = "it cannot be read: " + WriteFailures.describe(e);
            }
        }
        if (problem != null) {
            letters.add(DeadLetters.Letter.of(batch, item, problem));
        }
        seen++;
        if (++count >= MAX_ITEMS) {
            flush();
        }
    }

    int seen() {
        return seen;
    }

    /** Returns once everything gathered is in the database or among the dead letters. */
    void flush() {
        byProject.forEach(this::store);
        deadLetters.accept(letters);
        byProject.clear();
        letters.clear();
        contents = new BatchContents();
        count = 0;
    }

    /** Halves a batch that the database refuses, until it has found the item at fault. */
    private void store(String project, List<Entry<R>> entries) {
        for (int attempt = 1; ; attempt++) {
            try {
                write(project, entries);
                return;
            } catch (SQLException | RuntimeException | OutOfMemoryError e) {
                backoff.requireRunning();
                boolean faultOfData = WriteFailures.isFaultOfData(e);
                if (entries.size() > 1 && (faultOfData || WriteFailures.isTooMuchAtOnce(e))) {
                    store(project, entries.subList(0, entries.size() / 2));
                    store(project, entries.subList(entries.size() / 2, entries.size()));
                    return;
                }
                if (faultOfData) {
                    deadLetter(entries.get(0), "it cannot be written: " + WriteFailures.describe(e));
                    return;
                }
                backoff.pause(attempt, "the database", e);
            }
        }
    }

    private void write(String project, List<Entry<R>> entries) throws SQLException {
        List<R> records = entries.stream().map(Entry::record).toList();
        for (RejectedItem<R> rejected : writer.write(project, records, contents.pieces())) {
            deadLetter(entries.get(records.indexOf(rejected.item())), rejected.reason());
        }
    }

    private void deadLetter(Entry<R> entry, String reason) {
        letters.add(DeadLetters.Letter.of(entry.batch(), entry.item(), reason));
    }
}
