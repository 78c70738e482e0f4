package io.spanledger.model.pricing.lists;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.TestCalls;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class FetchedHistoryTest {
    private static final Instant NOW = Instant.parse("2026-12-01T00:00:00Z");
    private static final Price OLD = TestCalls.price("heron", null, null, 5);
    private static final Price NEW = TestCalls.price("heron", null, null, 3);

    @Test
    void aChangeHoldsFromTheFetchAndIsRecordedOnce() {
        List<Price> changed = FetchedHistory.merge(List.of(OLD), List.of(NEW), NOW, true);

        assertThat(changed).containsExactly(OLD, NEW.startingAt(NOW));
        assertThat(FetchedHistory.merge(changed, List.of(NEW), NOW.plusSeconds(1), true))
                .isEqualTo(changed);
    }

    @Test
    void aListWithDatesIsTakenAtItsWord() {
        List<Price> dated = List.of(OLD, NEW.startingAt(NOW.minusSeconds(9)));

        assertThat(FetchedHistory.merge(List.of(OLD, NEW.startingAt(NOW)), dated, NOW, true))
                .isEqualTo(dated);
    }

    @Test
    void anAnnouncementThatIsWithdrawnGoes() {
        assertThat(FetchedHistory.merge(List.of(OLD, NEW.startingAt(NOW.plusSeconds(9))), List.of(OLD), NOW, true))
                .containsExactly(OLD);
    }

    @Test
    void aModelThatIsNoLongerListedStaysOnlyOnRequest() {
        assertThat(FetchedHistory.merge(List.of(OLD), List.of(), NOW, true)).containsExactly(OLD);
        assertThat(FetchedHistory.merge(List.of(OLD), List.of(), NOW, false)).isEmpty();
    }
}
