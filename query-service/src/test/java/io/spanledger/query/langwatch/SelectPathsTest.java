package io.spanledger.query.langwatch;

import static io.spanledger.query.binding.TestRequests.json;
import static io.spanledger.query.binding.TestRequests.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Sort;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SelectPathsTest {
    @Test
    void onlyTheFirstDotOfAPathNests() {
        SelectProjection projection =
                new SelectProjection(List.of("events.type", "events.metrics.app.vote", "events.details.absent"));
        Feedback event = Feedback.event(
                "e",
                Feedback.Target.ofTrace(UUID.randomUUID()),
                Instant.EPOCH,
                "thumbs",
                json("{'app.vote': 1, 'other': 2}"),
                Json.object());

        assertThat(written(projection.select(FeedbackCollection.EVENTS, List.of(event))))
                .isEqualTo(json("[{'type': 'thumbs', 'metrics': {'app.vote': 1}, 'details': {'absent': null}}]"));
        assertThat(projection.select(FeedbackCollection.ANNOTATIONS, List.of(event)))
                .isNull();
    }

    @Test
    void everyUnknownPathIsNamed() {
        assertThatThrownBy(() -> new SelectProjection(List.of("trace_id", "colour", "metadata.", "events.metrics.")))
                .hasMessageEndingWith("'colour', 'metadata.', 'events.metrics.'");
    }

    @Test
    void aScrollIdWorksOnlyInTheOrderThatIssuedIt() {
        List<Sort> order = List.of(Sort.up(TraceFields.VERSION));
        String id = ScrollId.encode(7, 120, Cursor.encode(List.of(json("5")), order));

        assertThat(ScrollId.decode(id, order))
                .extracting(ScrollId::watermark, ScrollId::totalHits)
                .containsExactly(7L, 120L);
        assertThatThrownBy(() -> ScrollId.decode(id, List.of(Sort.down(TraceFields.VERSION))))
                .hasMessageContaining("scrollId");
    }
}
