package io.spanledger.query.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.RowColumn;
import jakarta.inject.Singleton;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** RFC 4180, for spreadsheets: they need the byte order mark to read UTF-8, and would run a text that starts like a formula. */
@Singleton
class CsvFormat implements ExportFormat {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*+[=+\\-@＝＋－＠]");

    @Override
    public String name() {
        return "csv";
    }

    @Override
    public RowWriter open(OutputStream out, List<RowColumn> columns) throws IOException {
        out.write("\uFEFF".getBytes(UTF_8));
        return withoutByteOrderMark(out, columns);
    }

    static RowWriter withoutByteOrderMark(OutputStream out, List<RowColumn> columns) throws IOException {
        CSVPrinter csv = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), CSVFormat.RFC4180);
        csv.printRecord(columns.stream().map(RowColumn::name));
        return new RowWriter() {
            @Override
            public void write(ObjectNode row) throws IOException {
                csv.printRecord(columns.stream().map(column -> cell(column.of(row))));
            }

            @Override
            public void close() throws IOException {
                csv.close();
            }
        };
    }

    private static @Nullable String cell(JsonNode value) {
        if (!value.isTextual()) {
            return value.isNull() || value.isMissingNode() ? null : ApiJson.text(value);
        }
        return FORMULA.matcher(value.asText()).lookingAt() ? "'" + value.asText() : value.asText();
    }
}
