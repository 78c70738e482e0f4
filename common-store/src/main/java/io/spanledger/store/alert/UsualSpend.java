package io.spanledger.store.alert;

import io.spanledger.model.money.Money;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The median spend of a window's hour and weekday in the weeks before. One spike among them does not move a median.
 *
 * @param typicalWindow that of the week which is nearest to the median from below
 */
public record UsualSpend(BigDecimal amount, TimeWindow typicalWindow) {
    private static final int WEEKS = 4;
    private static final int MIN_WEEKS = 2;

    /** A week whose window began before the hour of the projects' first call does not count. Empty if too few are left. */
    static Optional<UsualSpend> read(Totals totals, CallFilter calls, ZoneId zone) {
        Instant firstCall =
                totals.extent(calls.projects()).map(TimeWindow::from).orElse(Instant.MAX);
        List<UsualSpend> weeks = new ArrayList<>();
        for (int ago = 1; ago <= WEEKS; ago++) {
            ZonedDateTime end = calls.during().to().atZone(zone).minusWeeks(ago);
            Instant endOfFirstHour = endOfHour(end).minus(wholeHours(calls)).plus(1, ChronoUnit.HOURS);
            if (firstCall.isBefore(endOfFirstHour)) {
                weeks.add(ofWeek(totals, calls, end));
            }
        }
        if (weeks.size() < MIN_WEEKS) {
            return Optional.empty();
        }
        weeks.sort(Comparator.comparing(UsualSpend::amount));
        UsualSpend lower = weeks.get((weeks.size() - 1) / 2);
        BigDecimal both = lower.amount.add(weeks.get(weeks.size() / 2).amount);
        return Optional.of(new UsualSpend(
                Money.plain(both.divide(BigDecimal.valueOf(2), Money.SCALE, RoundingMode.HALF_EVEN)),
                lower.typicalWindow));
    }

    /** The same window, or its share of the whole hours if that is more: a job may have run a little later then. */
    private static UsualSpend ofWeek(Totals totals, CallFilter calls, ZonedDateTime end) {
        Duration length = calls.during().length();
        TimeWindow same = new TimeWindow(end.toInstant().minus(length), end.toInstant());
        Duration wholeHours = wholeHours(calls);
        TimeWindow hours = new TimeWindow(endOfHour(end).minus(wholeHours), endOfHour(end));
        BigDecimal inSame = cost(totals, calls.within(same));
        BigDecimal shareOfHours = cost(totals, calls.within(hours))
                .multiply(BigDecimal.valueOf(length.toMinutes()))
                .divide(BigDecimal.valueOf(wholeHours.toMinutes()), Money.SCALE, RoundingMode.HALF_EVEN);
        return shareOfHours.compareTo(inSame) > 0
                ? new UsualSpend(shareOfHours, length.equals(wholeHours) ? hours : same)
                : new UsualSpend(inSame, same);
    }

    private static Duration wholeHours(CallFilter calls) {
        return Duration.ofHours(calls.during().length().plusMinutes(59).toHours());
    }

    private static Instant endOfHour(ZonedDateTime time) {
        return time.minusNanos(1).truncatedTo(ChronoUnit.HOURS).plusHours(1).toInstant();
    }

    private static BigDecimal cost(Totals totals, CallFilter calls) {
        return totals.total(AggregateQuery.of(calls, Statistic.COST)).total(Statistic.COST);
    }
}
