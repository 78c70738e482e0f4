package io.spanledger.query.export;

import io.spanledger.query.trace.TraceProjection;
import io.spanledger.store.plan.Query;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** What an export reads, and how it writes it. */
record ExportPlan(
        Query query,
        TraceProjection projection,
        ExportFormat format,
        FileCompression compression,
        @Nullable Long limit) {
    /** Of the file inside any compression. */
    String plainName() {
        return "traces." + format.name();
    }

    String fileName() {
        return compression.fileName(plainName());
    }

    /** Closing the writer completes the file. */
    ExportFormat.RowWriter open(OutputStream out) throws IOException {
        return format.open(compression.wrap(out, plainName()), projection.columns());
    }
}
