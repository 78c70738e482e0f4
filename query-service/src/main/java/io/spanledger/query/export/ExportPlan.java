package io.spanledger.query.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.response.LazyList;
import io.spanledger.query.response.RowColumn;
import io.spanledger.store.plan.Query;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an export reads, and how it writes it. */
record ExportPlan(
        ExportKind kind,
        Query query,
        List<RowColumn> columns,
        Rows rows,
        ExportFormat format,
        FileCompression compression,
        @Nullable Long limit) {
    /** Turns a page of the query's result into rows of the file. */
    interface Rows {
        LazyList<ObjectNode> of(Snapshot snapshot, List<ResultRow> page);
    }

    /** Of the file inside any compression. */
    String plainName() {
        return kind.key() + "." + format.fileEnding();
    }

    String fileName() {
        return compression.fileName(plainName());
    }

    /** Closing the writer completes the file. */
    ExportFormat.RowWriter open(OutputStream out) throws IOException {
        return format.open(compression.wrap(out, plainName()), columns);
    }
}
