package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;

/** What OpenAI's reports share. The API's JSON and the console's CSV have the same names. */
abstract class OpenAiFormat implements ReportFormat {
    private static final String PROVIDER = "openai";
    private static final Pattern UNIX_SECONDS = Pattern.compile("\\d{10}");

    /** The row's line, for a row that has more than its times. */
    abstract ReportLine line(ReportRow row);

    /** The columns of which a row with use has at least one. */
    abstract String[] valueColumns();

    @Override
    public final List<String> timeColumns() {
        return List.of("start_time", "end_time", "start_time_iso", "end_time_iso", "object");
    }

    @Override
    public final void read(ReportRow row, ReportBuilder report) {
        ReportBuilder.Bucket bucket = report.bucket(PROVIDER, row, time(row, "start_time"), time(row, "end_time"));
        if (row.firstText(valueColumns()) != null
                || String.valueOf(row.text("object")).endsWith(".result")) {
            bucket.add(line(row));
        }
    }

    /** Unix seconds are never ambiguous, but a spreadsheet may have shortened them to 1.77E+09. */
    private static Instant time(ReportRow row, String column) {
        String seconds = row.text(column);
        boolean intact = seconds != null && UNIX_SECONDS.matcher(seconds).matches();
        return row.time(intact || row.text(column + "_iso") == null ? column : column + "_iso");
    }
}
