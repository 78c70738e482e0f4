package io.spanledger.query.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.RowColumn;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One JSON object on each line. */
@Singleton
class JsonLinesFormat implements ExportFormat {
    @Override
    public String name() {
        return "jsonl";
    }

    @Override
    public RowWriter open(OutputStream out, List<RowColumn> columns) throws IOException {
        return new LineWriter(out);
    }

    static final class LineWriter implements RowWriter {
        private final JsonGenerator json;

        LineWriter(OutputStream out) throws IOException {
            json = ApiJson.MAPPER
                    .createGenerator(out)
                    .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)
                    .setRootValueSeparator(null);
        }

        /** Closing the writer ends the array. */
        LineWriter inArray() throws IOException {
            json.writeStartArray();
            return this;
        }

        @Override
        public void write(ObjectNode row) throws IOException {
            json.writeTree(row);
            json.writeRaw('\n');
        }

        @Override
        public void close() throws IOException {
            json.close();
        }
    }
}
