package io.spanledger.model.invoice.file;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.invoice.file.ReadOptions.DecimalMark;
import io.spanledger.model.text.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file with any usual separator, whose header may follow a title. It is parsed anew for each pass. */
final class CsvTable implements ReportTable {
    private static final int MAX_LINES_BEFORE_HEADER = 30;
    private static final int MAX_HEADER_LENGTH = 20_000;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private final String text;
    private final Header header;
    private final Columns columns;
    private final Notation notation;

    /** Its line counts from 1. */
    private record Header(int line, char separator, List<String> names, int score) {}

    /** Its line is the one on which it starts. */
    private record Line(long number, List<String> cells) {}

    private CsvTable(String text, Header header, ReadOptions options) {
        this.text = text;
        this.header = header;
        columns = new Columns(header.names());
        notation = new Notation(options, header.separator() == ',' ? DecimalMark.POINT : null, this::cellsOf);
    }

    static CsvTable of(String text, ReadOptions options, ToIntFunction<Columns> headerScore) {
        Header best = new Header(1, ',', List.of(), 0);
        List<String> lines = text.lines().limit(MAX_LINES_BEFORE_HEADER + 1).toList();
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : SEPARATORS) {
                List<String> names = split(lines.get(i), separator);
                int score = headerScore.applyAsInt(new Columns(names));
                if (score > best.score()) {
                    best = new Header(i + 1, separator, names, score);
                }
            }
        }
        return new CsvTable(text.lines().skip(best.line()).collect(joining("\n")), best, options);
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public boolean hasMorePages() {
        return false;
    }

    @Override
    public void forEachRow(Consumer<ReportRow> action) {
        int width = lengthWithoutBlankEnd(header.names());
        lines().forEach(line -> {
            String mismatch = "it has " + line.cells().size() + " fields, and the header has " + width;
            // A separator within a value moves every later cell, and the last of them may be empty.
            if (lengthWithoutBlankEnd(line.cells()) > width
                    || line.cells().size() > header.names().size()) {
                throw InvalidReport.atLine(line.number(), mismatch);
            }
            action.accept(new ReportRow(
                    columns,
                    line.cells(),
                    notation,
                    problem -> InvalidReport.atLine(line.number(), problem),
                    line.cells().size() < width ? mismatch : null));
        });
    }

    private Stream<String> cellsOf(@Nullable String column) {
        int position = column == null ? -1 : columns.position(column);
        return lines().flatMap(line -> position < 0
                        ? line.cells().stream()
                        : line.cells().stream().skip(position).limit(1))
                .map(ReportRow::plain);
    }

    /** Leaves out blank rows, and the header where files were joined. */
    private Stream<Line> lines() {
        CSVParser parser = parser(text, header.separator());
        Iterator<CSVRecord> records = parser.iterator();
        Supplier<@Nullable Line> next = () -> {
            long number = header.line() + parser.getCurrentLineNumber() + 1;
            try {
                return records.hasNext() ? new Line(number, records.next().toList()) : null;
            } catch (UncheckedIOException e) {
                throw InvalidReport.atLine(number, "a quoted value is not closed, or text follows its closing quote");
            }
        };
        return Stream.generate(next)
                .takeWhile(Objects::nonNull)
                .filter(line -> lengthWithoutBlankEnd(line.cells()) > 0 && !repeatsHeader(line.cells()));
    }

    private boolean repeatsHeader(List<String> cells) {
        return cells.size() == header.names().size()
                && cells.subList(1, cells.size()).equals(header.names().subList(1, cells.size()));
    }

    private static int lengthWithoutBlankEnd(List<String> cells) {
        int length = cells.size();
        while (length > 0 && cells.get(length - 1).isBlank()) {
            length--;
        }
        return length;
    }

    private static List<String> split(String line, char separator) {
        try {
            return parser(Texts.clip(line, MAX_HEADER_LENGTH), separator).stream()
                    .findFirst()
                    .map(CSVRecord::toList)
                    .orElse(List.of());
        } catch (UncheckedIOException notWithThisSeparator) {
            return List.of();
        }
    }

    private static CSVParser parser(String text, char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try {
            return CSVParser.parse(text, format);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
