package io.spanledger.model.invoice.format;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.invoice.ProviderReport;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.file.Columns;
import io.spanledger.model.invoice.file.ReadOptions;
import io.spanledger.model.invoice.file.ReportTable;
import io.spanledger.model.invoice.file.ReportText;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Detects the format of a file, and reads it. */
public final class ReportReader {
    /** The first whose columns a file has is its format. */
    private static final List<ReportFormat> FORMATS = List.of(
            new OpenAiCosts(),
            new OpenAiUsage(),
            new OpenAiEmbeddingsUsage(),
            new AnthropicCostJson(),
            new AnthropicCostCsv(),
            new AnthropicUsageJson(),
            new AnthropicUsageCsv(),
            new OpenRouterActivity(),
            new OpenRouterGenerations(),
            new Focus());

    private static final int COMPLETE = 1_000;

    private ReportReader() {}

    /** Throws {@link InvalidReport} if any part of the file cannot be read. */
    public static ProviderReport read(byte[] file, ReadOptions options) {
        ReportTable table = table(file, options);
        return read(table, detect(table.columns(), options.kind()), report -> {});
    }

    /** For a response whose format is known. Takes what else is known of it, such as the days that it covers. */
    public static ProviderReport read(byte[] file, String format, Consumer<ReportBuilder> known) {
        return read(
                table(file, ReadOptions.NONE),
                FORMATS.stream()
                        .filter(one -> one.key().equals(format))
                        .findFirst()
                        .orElseThrow(),
                known);
    }

    /** Empty if the file has no rows to tell by, or is no report. */
    static Optional<String> formatOf(byte[] file) {
        return matching(table(file, ReadOptions.NONE).columns()).map(ReportFormat::key);
    }

    private static ReportTable table(byte[] file, ReadOptions options) {
        return ReportTable.of(
                ReportText.of(file),
                options,
                columns -> FORMATS.stream()
                        .mapToInt(format -> score(format, columns))
                        .max()
                        .orElseThrow());
    }

    private static ProviderReport read(ReportTable table, ReportFormat format, Consumer<ReportBuilder> known) {
        ReportBuilder report = new ReportBuilder(format.kind());
        known.accept(report);
        table.forEachRow(row -> {
            if (!missing(format, row.columns()).isEmpty() && !hasOnlyTimes(format, row.columns())) {
                throw row.invalid("it lacks " + String.join(" and ", missing(format, row.columns()))
                        + ", which the format " + format.key() + " has. A file holds one report");
            }
            format.read(row, report);
        });
        if (table.hasMorePages()) {
            report.warn("The report has more pages. Import those too.");
        }
        return report.build(format.key());
    }

    private static ReportFormat detect(Columns columns, @Nullable ReportKind kind) {
        ReportFormat format = matching(columns).orElseGet(() -> withoutUsage(columns, kind));
        if (kind != null && format.kind() != kind) {
            throw new InvalidReport(
                    "The file has the format " + format.key() + ", which is not of the kind " + kind.key());
        }
        return format;
    }

    private static Optional<ReportFormat> matching(Columns columns) {
        return FORMATS.stream()
                .filter(format -> missing(format, columns).isEmpty())
                .findFirst();
    }

    /** The reports of one provider look the same when nothing was used. */
    private static ReportFormat withoutUsage(Columns columns, @Nullable ReportKind kind) {
        List<ReportFormat> possible =
                FORMATS.stream().filter(format -> hasOnlyTimes(format, columns)).toList();
        if (possible.isEmpty()) {
            throw unknown(columns);
        }
        return possible.stream()
                .filter(format -> format.kind() == kind)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidReport("The report has only empty days, so its kind is ambiguous. Set kind to "
                                + possible.stream()
                                        .map(format -> format.kind().key())
                                        .collect(joining(" or "))
                                + ", or send it in one JSON array with its other pages"));
    }

    private static InvalidReport unknown(Columns columns) {
        ReportFormat nearest = Collections.max(FORMATS, Comparator.comparingInt(format -> score(format, columns)));
        return new InvalidReport(
                score(nearest, columns) == 0
                        ? "The format is unknown, or the report has no rows. Expected a cost or usage report of OpenAI,"
                                + " Anthropic or OpenRouter as JSON or CSV, or a FOCUS file as CSV"
                        : "The format is unknown. The nearest is " + nearest.key() + ", which also needs "
                                + String.join(" and ", missing(nearest, columns)));
    }

    private static int score(ReportFormat format, Columns columns) {
        int missing = missing(format, columns).size();
        int times = (int)
                format.timeColumns().stream().filter(columns::has).limit(1).count();
        return missing == 0 ? COMPLETE : times + format.requiredColumns().size() - missing;
    }

    private static List<String> missing(ReportFormat format, Columns columns) {
        return format.requiredColumns().stream()
                .filter(name -> !columns.has(name))
                .toList();
    }

    private static boolean hasOnlyTimes(ReportFormat format, Columns columns) {
        return !format.timeColumns().isEmpty()
                && columns.has(format.timeColumns().get(0))
                && columns.areAmong(format.timeColumns());
    }
}
