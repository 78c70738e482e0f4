package io.spanledger.query.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.nativeapi.Projection;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The formats of an export. */
enum FileFormat {
    JSON((out, columns) -> new JsonRows(out, true)),
    JSONL((out, columns) -> new JsonRows(out, false)),
    CSV(CsvRows::new),
    PARQUET(ParquetRows::new);

    @SuppressWarnings("ImmutableEnumChecker") // A function without state.
    private final Opener opener;

    FileFormat(Opener opener) {
        this.opener = opener;
    }

    private interface Opener {
        Rows open(OutputStream out, List<Projection.Column> columns) throws IOException;
    }

    /** Takes the rows of a file. Closing it completes the file and closes the stream. */
    interface Rows extends Closeable {
        void write(ObjectNode row) throws IOException;
    }

    Rows open(OutputStream out, List<Projection.Column> columns) throws IOException {
        return opener.open(out, columns);
    }
}
