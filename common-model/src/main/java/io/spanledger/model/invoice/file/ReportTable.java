package io.spanledger.model.invoice.file;

import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** A file as rows of named cells, whether it was CSV or JSON. */
public sealed interface ReportTable permits CsvTable, JsonTable {
    Columns columns();

    void forEachRow(Consumer<ReportRow> action);

    /** Whether the file says that the report goes on in another. */
    boolean hasMorePages();

    /** Takes a way to tell how much a line looks like a header, where 0 is not at all. */
    static ReportTable of(String text, ReadOptions options, ToIntFunction<Columns> headerScore) {
        return JsonTable.startsLikeJson(text) ? new JsonTable(text) : CsvTable.of(text, options, headerScore);
    }
}
