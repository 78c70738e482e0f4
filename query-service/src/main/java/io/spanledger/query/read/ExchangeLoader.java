package io.spanledger.query.read;

import io.spanledger.model.conversation.MessageInterner;
import io.spanledger.model.conversation.ResentHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Reads the exchanges of one project's spans. It keeps the texts that it has fetched, since later spans resend them. */
final class ExchangeLoader {
    /** Beyond this many bytes it forgets all, and starts again. */
    private static final long MAX_KEPT = 48 << 20;

    private final Snapshot snapshot;
    private final String projectId;
    private final MessageInterner interner = new MessageInterner();
    private StoredTexts texts;
    private ResentHistory history;

    ExchangeLoader(Snapshot snapshot, String projectId) {
        this.snapshot = snapshot;
        this.projectId = projectId;
        texts = new StoredTexts(snapshot.rights());
        history = new ResentHistory(snapshot.rights().contentFilter(), interner, texts::text);
    }

    /** Takes rows with the {@link SpanReader#KEYS}, and gives their spans in the same order. */
    void read(List<ResultRow> rows, BiConsumer<ResultRow, ResentHistory.ReadSpan> sink) throws IOException {
        for (int from = 0; from < rows.size(); from += SpanReader.PAGE) {
            readPage(rows.subList(from, Math.min(rows.size(), from + SpanReader.PAGE)), sink);
        }
    }

    private void readPage(List<ResultRow> rows, BiConsumer<ResultRow, ResentHistory.ReadSpan> sink) throws IOException {
        new SpanReader(snapshot, projectId).readPortions(rows, portion -> {
            if (texts.size() + history.size() > MAX_KEPT) {
                texts = new StoredTexts(snapshot.rights());
                history = new ResentHistory(snapshot.rights().contentFilter(), interner, texts::text);
            }
            List<SpanPortion.PackedRow> spans = portion.decode(texts);
            List<ResentHistory.PendingSpan> pending = new ArrayList<>(spans.size());
            spans.forEach(span -> pending.add(history.add(span.packed(), texts::want)));
            texts.load(snapshot, projectId);
            portion.prefetchNext();
            for (int i = 0; i < spans.size(); i++) {
                SpanPortion.PackedRow span = spans.get(i);
                sink.accept(
                        span.row(),
                        pending.get(i).read(span.origin().get(), span.logs().get()));
            }
        });
    }
}
