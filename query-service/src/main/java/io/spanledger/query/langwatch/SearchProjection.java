package io.spanledger.query.langwatch;

import io.spanledger.model.feedback.Feedback;
import io.spanledger.query.response.LazyList;
import io.spanledger.store.catalog.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a search into the traces of its response. */
sealed interface SearchProjection permits WholeTraceProjection, SelectProjection {
    /** What the query must select. */
    List<Field> fields();

    boolean needsFeedback();

    LangWatchTraceView view(TraceValues trace, List<Feedback> feedback, @Nullable LazyList<LangWatchSpan> spans);
}
