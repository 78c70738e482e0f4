package io.spanledger.store.alert;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.spanledger.store.totals.Dimension;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An amount to spend in each period.
 *
 * @param thresholds shares of the amount, each of which raises an alert
 * @param perUser each user has that amount
 * @param perOther each value of this dimension has that amount. It is never the user, which release 0.1.0 reads above
 * @param timezone null for that of its project
 */
public record Budget(
        BigDecimal amount,
        Period period,
        List<BigDecimal> thresholds,
        boolean perUser,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Dimension perOther,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String timezone)
        implements RuleTerms {
    public static Budget of(BigDecimal amount, Period period, List<BigDecimal> thresholds, @Nullable Dimension per) {
        boolean perUser = Dimension.USER.equals(per);
        return new Budget(amount, period, thresholds, perUser, perUser ? null : per, null);
    }

    public Budget in(@Nullable ZoneId zone) {
        return new Budget(amount, period, thresholds, perUser, perOther, zone == null ? null : zone.getId());
    }

    /** The zone whose calendar its periods follow. */
    public ZoneId zone(ZoneId ofProject) {
        return timezone == null ? ofProject : ZoneId.of(timezone);
    }

    /** The dimension each of whose values has the amount. Null if all calls share it. */
    public @Nullable Dimension per() {
        return perUser ? Dimension.USER : perOther;
    }

    @Override
    public boolean suitFirstRelease() {
        return perOther == null && timezone == null;
    }
}
