package io.spanledger.query.export;

import io.spanledger.query.response.RowColumn;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One JSON array, with a row on each line. */
@Singleton
class JsonArrayFormat implements ExportFormat {
    @Override
    public String name() {
        return "json";
    }

    @Override
    public RowWriter open(OutputStream out, List<RowColumn> columns) throws IOException {
        return new JsonLinesFormat.LineWriter(out).inArray();
    }
}
