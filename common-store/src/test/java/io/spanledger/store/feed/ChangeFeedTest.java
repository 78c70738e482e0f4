package io.spanledger.store.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.OnEachDatabase;
import java.sql.Connection;
import org.junit.jupiter.api.Test;

class ChangeFeedTest extends OnEachDatabase {
    @Test
    void holdsTheWatermarkBelowATransactionThatCommitsLate() throws Exception {
        try (Connection late = db.dataSource().getConnection()) {
            late.setAutoCommit(false);
            long open = ChangeFeed.begin(late);
            db.write(project, trace.span(1, 0, "root"));
            long written = db.number("SELECT version FROM traces WHERE :project", project);

            assertThat(written).isGreaterThan(open);
            assertThat(ChangeFeed.watermark(db.database())).isLessThanOrEqualTo(open);
            late.commit();
            assertThat(ChangeFeed.watermark(db.database())).isGreaterThan(written);
        }
    }
}
