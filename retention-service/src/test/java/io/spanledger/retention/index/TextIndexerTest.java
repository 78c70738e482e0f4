package io.spanledger.retention.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.retention.JobTestBase;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestTrace;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextIndexerTest extends JobTestBase {
    @Test
    void indexesEveryTraceInSeveralBatches() throws Exception {
        for (int batch = 0; batch < 3; batch++) {
            db.write(
                    project,
                    Instant.now(),
                    IntStream.range(0, 300).mapToObj(i -> asks("Question " + i)).toList());
        }
        run(new TextIndexer(db.dataSource(), unthrottled()));

        assertThat(count("trace_words", project)).isEqualTo(900);
        assertThat(db.number("SELECT count(DISTINCT bits) FROM trace_words WHERE :project", project))
                .isGreaterThan(100);
        assertThat(db.number("SELECT count(*) FROM trace_contents, text_index WHERE version >= position", project))
                .isZero();
    }

    @Test
    void aTraceWithAHugeTextPassesEverySearch() throws Exception {
        db.write(project, asks("x ".repeat(600_000)), asks("short"));
        run(new TextIndexer(db.dataSource(), unthrottled()));

        assertThat(db.column(Sql.of("SELECT bits = :full FROM trace_words WHERE project = :key")
                        .with("full", WordBloomFilter.full())
                        .with("key", db.projectKey(project))))
                .containsExactlyInAnyOrder("t", "f");
    }

    @Test
    void waitsWhileIngestHasABacklog() throws Exception {
        db.write(project, asks("Why?"));
        AtomicLong lag = new AtomicLong(17);
        run(new TextIndexer(db.dataSource(), new IngestLagThrottle(lag::get)));
        assertThat(count("trace_words", project)).isZero();

        lag.set(16);
        run(new TextIndexer(db.dataSource(), new IngestLagThrottle(lag::get)));
        assertThat(count("trace_words", project)).isOne();
    }

    private static Span.Builder asks(String text) {
        return new TestTrace().chat(1, 0, 10, 1, "gen_ai.input.messages", text);
    }
}
