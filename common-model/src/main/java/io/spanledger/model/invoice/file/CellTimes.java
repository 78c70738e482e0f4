package io.spanledger.model.invoice.file;

import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.file.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date or a time as a provider or a spreadsheet writes it. */
final class CellTimes {
    private static final int FIRST_YEAR = 2000;
    private static final int LAST_YEAR = 2099;

    /** No provider billed models before 2020, so two digits below this are more likely a day. */
    private static final int FIRST_SHORT_YEAR = 20;

    private static final String TIME =
            "(?:(?:T|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?"
                    + " ?(?<half>AM|PM)? ?(?:Z|UTC|(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?)?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final String MONTH_NAME = "(?<month>[A-Z]{3,9})\\.?";

    private static final Pattern EPOCH_SECONDS = Pattern.compile("(\\d{10})(?:000)?(?:[.,]0*)?");
    private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d+)?");
    private static final Pattern EITHER_ORDER = withTime("(?<day>\\d\\d?)[-/](?<month>\\d\\d?)[-/]" + YEAR);
    private static final Pattern DOTTED = withTime("(?<day>\\d\\d?)\\. ?(?<month>\\d\\d?)\\. ?" + YEAR);
    private static final List<Pattern> ONE_ORDER = List.of(
            withTime("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)"),
            withTime("(?<day>\\d\\d?)[- ]" + MONTH_NAME + "[- ]" + YEAR),
            withTime(MONTH_NAME + " (?<day>\\d\\d?),? " + YEAR));

    private CellTimes() {}

    /** The order is asked for only if the text could be read in both. It may be unknown. */
    static Instant parse(String text, Supplier<Optional<DateOrder>> order) throws UnreadableCell {
        try {
            Instant time = read(text, order);
            int year = ReportDay.dateOf(time).getYear();
            if (year < FIRST_YEAR || year > LAST_YEAR) {
                throw new UnreadableCell("is not between the years " + FIRST_YEAR + " and " + LAST_YEAR);
            }
            return time;
        } catch (DateTimeException e) {
            throw new UnreadableCell("is not a date of the calendar, in the order of day and month that the file has");
        }
    }

    /** The order of day and month, if the text can be read in only one. */
    static Optional<DateOrder> orderShownBy(String text) {
        Matcher parts = EITHER_ORDER.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return number(parts, "day") > 12
                ? Optional.of(DateOrder.DAY_FIRST)
                : number(parts, "month") > 12 ? Optional.of(DateOrder.MONTH_FIRST) : Optional.empty();
    }

    private static Instant read(String text, Supplier<Optional<DateOrder>> order) throws UnreadableCell {
        Matcher epoch = EPOCH_SECONDS.matcher(text);
        if (epoch.matches()) {
            return Instant.ofEpochSecond(Long.parseLong(epoch.group(1)));
        }
        for (Pattern pattern : ONE_ORDER) {
            Matcher parts = pattern.matcher(text);
            if (parts.matches()) {
                return instant(parts, month(parts.group("month")), number(parts, "day"));
            }
        }
        Matcher dotted = DOTTED.matcher(text);
        if (dotted.matches()) {
            requireYearLast(dotted);
            return order.get().orElse(DateOrder.DAY_FIRST) == DateOrder.DAY_FIRST
                    ? instant(dotted, number(dotted, "month"), number(dotted, "day"))
                    : instant(dotted, number(dotted, "day"), number(dotted, "month"));
        }
        Matcher parts = EITHER_ORDER.matcher(text);
        if (!parts.matches()) {
            throw new UnreadableCell(
                    SERIAL.matcher(text).matches()
                            ? "looks like a spreadsheet's serial number for a date. Format the column as dates"
                            : "is not a date, such as 2026-03-31");
        }
        requireYearLast(parts);
        int first = number(parts, "day");
        int second = number(parts, "month");
        DateOrder known = first == second
                ? DateOrder.DAY_FIRST
                : order.get()
                        .or(() -> orderShownBy(text))
                        .orElseThrow(() -> new UnreadableCell("is ambiguous: the day or the month may come first."
                                + " Set date_order to day_first or month_first"));
        return known == DateOrder.DAY_FIRST ? instant(parts, second, first) : instant(parts, first, second);
    }

    private static void requireYearLast(Matcher parts) throws UnreadableCell {
        if (number(parts, "year") < FIRST_SHORT_YEAR) {
            throw new UnreadableCell("is ambiguous: the year may come first. Write dates as 2026-03-31");
        }
    }

    private static Instant instant(Matcher parts, int month, int day) {
        int year = number(parts, "year");
        int hour = number(parts, "hour");
        String half = parts.group("half");
        String offset = parts.group("offset");
        return LocalDate.of(year < 100 ? FIRST_YEAR + year : year, month, day)
                .atTime(
                        half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0),
                        number(parts, "minute"),
                        number(parts, "second"))
                .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
    }

    private static int month(String text) throws UnreadableCell {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new UnreadableCell("has no English name of a month. Write dates as 2026-03-31"))
                .getValue();
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Pattern withTime(String date) {
        return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
    }
}
