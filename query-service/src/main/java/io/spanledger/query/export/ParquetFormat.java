package io.spanledger.query.export;

import io.spanledger.query.response.RowColumn;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Apache Parquet, for data tools. */
@Singleton
class ParquetFormat implements ExportFormat {
    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public RowWriter open(OutputStream out, List<RowColumn> columns) throws IOException {
        return new ParquetRowWriter(out, columns);
    }
}
