package io.spanledger.model.invoice.file;

import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.invoice.ReportDay;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a report. A cell that cannot be read as what is asked for refuses the file, with the row's line. */
public final class ReportRow {
    private static final Set<String> NO_VALUE = Set.of("", "--", "NULL", "null");
    private static final BigDecimal MAX_COUNT = BigDecimal.TEN.pow(15);
    private static final BigDecimal MAX_AMOUNT = BigDecimal.TEN.pow(12);

    private final Columns columns;
    private final List<String> cells;
    private final Notation notation;
    private final Function<String, InvalidReport> refusal;
    private final @Nullable String defect;

    /** Takes a way to make an error at its place, and what is wrong with the row if its figures cannot be trusted. */
    ReportRow(
            Columns columns,
            List<String> cells,
            Notation notation,
            Function<String, InvalidReport> refusal,
            @Nullable String defect) {
        this.columns = columns;
        this.cells = cells;
        this.notation = notation;
        this.refusal = refusal;
        this.defect = defect;
    }

    public Columns columns() {
        return columns;
    }

    /** Null if the cell is empty or the column is missing. */
    public @Nullable String text(String column) {
        int position = columns.position(column);
        String cell = position < 0 || position >= cells.size() ? "" : plain(cells.get(position));
        return NO_VALUE.contains(cell) ? null : cell;
    }

    /** The first of these cells that is not empty. */
    public @Nullable String firstText(String... names) {
        return Arrays.stream(names)
                .map(this::text)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public String requiredText(String column) {
        String text = text(column);
        if (text == null) {
            throw invalid(defect != null ? defect : column + " has no value");
        }
        return text;
    }

    public BigDecimal amount(String column) {
        BigDecimal amount = number(column, false);
        if (amount.abs().compareTo(MAX_AMOUNT) >= 0) {
            throw invalidCell(column, "is too large for an amount");
        }
        return amount;
    }

    public long count(String column) {
        BigDecimal count = number(column, true);
        if (!isCount(count)) {
            throw invalidCell(column, "is not a whole number from 0 to 10^15");
        }
        return count.longValueExact();
    }

    public @Nullable Long countIfStated(String column) {
        return text(column) == null ? null : count(column);
    }

    public long countOrZero(String column) {
        return text(column) == null ? 0 : count(column);
    }

    /** A quantity of some unit, times the unit's size. Null if the cell is empty or the product is no count. */
    public @Nullable Long quantity(String column, long unitSize) {
        if (text(column) == null) {
            return null;
        }
        BigDecimal count = number(column, false).multiply(BigDecimal.valueOf(unitSize));
        return isCount(count) ? count.longValueExact() : null;
    }

    /** A time without a zone is in UTC. */
    public Instant time(String column) {
        String text = requiredText(column);
        try {
            return notation.time(column, text);
        } catch (UnreadableCell e) {
            throw invalidCell(column, e.problem());
        }
    }

    public LocalDate date(String column) {
        return ReportDay.dateOf(time(column));
    }

    /** Refuses any currency but US dollars. A row that names none is in dollars. */
    public void requireDollars(String column) {
        String currency = text(column);
        if (currency != null && !currency.equalsIgnoreCase("usd")) {
            throw invalid("the currency is " + InvalidReport.quote(currency) + ", and only USD can be compared");
        }
    }

    public InvalidReport invalid(String problem) {
        return refusal.apply(problem);
    }

    /** Without the no-break spaces and full-width characters that copying brings. */
    static String plain(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFKC).strip();
    }

    private BigDecimal number(String column, boolean whole) {
        if (defect != null) {
            throw invalid(defect);
        }
        String text = requiredText(column);
        try {
            return notation.number(column, text, whole);
        } catch (UnreadableCell e) {
            throw invalidCell(column, e.problem());
        }
    }

    private static boolean isCount(BigDecimal number) {
        return number.signum() >= 0
                && number.compareTo(MAX_COUNT) <= 0
                && number.stripTrailingZeros().scale() <= 0;
    }

    private InvalidReport invalidCell(String column, String problem) {
        return invalid(column + " " + InvalidReport.quote(requiredText(column)) + " " + problem);
    }
}
