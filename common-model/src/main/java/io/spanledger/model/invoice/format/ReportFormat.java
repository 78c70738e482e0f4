package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.file.ReportRow;
import java.util.List;

/** One kind of file that a provider gives out. To add one, implement this and list it in {@link ReportReader}. */
public interface ReportFormat {
    /** The name in the API, such as {@code openai_cost}. */
    String key();

    ReportKind kind();

    /** The columns that identify it. */
    List<String> requiredColumns();

    /** All that a row has on a day without use, the start first. Empty if the format leaves such days out. */
    default List<String> timeColumns() {
        return List.of();
    }

    /** Adds the time that the row covers, and its line if it has one. */
    void read(ReportRow row, ReportBuilder report);
}
