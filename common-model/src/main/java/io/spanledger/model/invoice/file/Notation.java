package io.spanledger.model.invoice.file;

import io.spanledger.model.invoice.file.ReadOptions.DateOrder;
import io.spanledger.model.invoice.file.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes numbers and dates. A cell such as {@code 1.234} or {@code 03/04/2026} is read as the user says, or
 * as the file's other cells show. If neither tells, it is refused.
 */
final class Notation {
    private final ReadOptions options;
    private final @Nullable DecimalMark usualMark;
    private final Function<@Nullable String, Stream<String>> cells;
    private final Map<String, Optional<DecimalMark>> marks = new HashMap<>();
    private final Map<String, Optional<DateOrder>> orders = new HashMap<>();

    /**
     * @param usualMark what the separator of the fields implies, if anything
     * @param cells gives those of a column, or of all columns for null
     */
    Notation(ReadOptions options, @Nullable DecimalMark usualMark, Function<@Nullable String, Stream<String>> cells) {
        this.options = options;
        this.usualMark = usualMark;
        this.cells = cells;
    }

    static Notation ofJson() {
        return new Notation(new ReadOptions(null, DecimalMark.POINT, null), null, column -> Stream.empty());
    }

    BigDecimal number(String column, String text, boolean whole) throws UnreadableCell {
        NumberText number = NumberText.parse(text)
                .orElseThrow(() -> new UnreadableCell(
                        NumberText.namesOtherCurrency(text)
                                ? "is in another currency, and only USD can be compared"
                                : "is not a number"));
        DecimalMark given = options.decimalMark();
        if (given != null) {
            if (!number.possibleMarks(false).contains(given)) {
                throw new UnreadableCell("is not a number with the decimal mark '" + given.symbol() + "'");
            }
            return number.value(given);
        }
        Set<DecimalMark> possible = number.possibleMarks(whole);
        if (possible.size() == 1 || !number.hasMark()) {
            return number.value(possible.iterator().next());
        }
        return number.value(marks.computeIfAbsent(column, unknown -> markOf(column, whole))
                .orElseThrow(() -> new UnreadableCell("is ambiguous: its mark may be a decimal mark or a thousands"
                        + " separator. Set decimal_mark to point or comma")));
    }

    Instant time(String column, String text) throws UnreadableCell {
        return CellTimes.parse(text, () -> orders.computeIfAbsent(column, this::orderOf));
    }

    private Optional<DateOrder> orderOf(String column) {
        return Optional.ofNullable(options.dateOrder())
                .or(() -> onlyOne(cells.apply(column)
                        .flatMap(cell -> CellTimes.orderShownBy(cell).stream())
                        .collect(Collectors.toSet())));
    }

    private Optional<DecimalMark> markOf(String column, boolean whole) {
        Set<DecimalMark> inColumn = marksShownBy(cells.apply(column), whole);
        if (!inColumn.isEmpty()) {
            return onlyOne(inColumn);
        }
        Set<DecimalMark> inFile = marksShownBy(cells.apply(null), false);
        if (!inFile.isEmpty()) {
            return onlyOne(inFile);
        }
        return Optional.ofNullable(usualMark)
                .filter(mark -> cells.apply(column)
                        .noneMatch(cell -> cell.indexOf(mark.opposite().symbol()) >= 0));
    }

    private static Set<DecimalMark> marksShownBy(Stream<String> cells, boolean whole) {
        return cells.flatMap(cell -> NumberText.parse(cell).stream())
                .flatMap(number -> onlyOne(number.possibleMarks(whole)).stream())
                .collect(Collectors.toSet());
    }

    private static <T> Optional<T> onlyOne(Set<T> values) {
        return values.size() == 1 ? values.stream().findFirst() : Optional.empty();
    }
}
