package io.spanledger.model.invoice;

import java.util.List;

/**
 * A file that has been read.
 *
 * @param warnings what the user should know of it, such as lines that were left out
 */
public record ProviderReport(String format, List<ReportDay> days, List<String> warnings) {}
