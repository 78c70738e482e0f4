package io.spanledger.query.read;

import io.spanledger.query.response.Sink;
import io.spanledger.runtime.memory.LargePayloadPermit;
import io.spanledger.store.sql.ReadDeadline;
import java.io.IOException;
import java.util.List;
import java.util.function.ToLongFunction;

/** Works through rows whose contents may be huge, a few megabytes at a time. */
final class SizeBoundedBatches {
    private static final int BYTES = 4 << 20;

    private SizeBoundedBatches() {}

    static boolean fitsInOne(List<ResultRow> rows, ToLongFunction<ResultRow> size) {
        return rows.stream().mapToLong(size).sum() <= BYTES;
    }

    /** The first rows, as many as fit in one batch. None if the first is too large by itself. */
    static List<ResultRow> thatFit(List<ResultRow> rows, ToLongFunction<ResultRow> size) {
        int count = 0;
        for (long bytes = 0; count < rows.size(); count++) {
            bytes += size.applyAsLong(rows.get(count));
            if (bytes > BYTES) {
                break;
            }
        }
        return rows.subList(0, count);
    }

    static void forEach(List<ResultRow> rows, ToLongFunction<ResultRow> size, Sink<List<ResultRow>> work)
            throws IOException {
        int from = 0;
        while (from < rows.size()) {
            int to = from
                    + Math.max(1, thatFit(rows.subList(from, rows.size()), size).size());
            long bytes = rows.subList(from, to).stream().mapToLong(size).sum();
            LargePayloadPermit turn = LargePayloadPermit.begin(
                    bytes, () -> ReadDeadline.ofRequest().ifPresent(ReadDeadline::check));
            try (turn) {
                work.accept(rows.subList(from, to));
            }
            from = to;
        }
    }
}
