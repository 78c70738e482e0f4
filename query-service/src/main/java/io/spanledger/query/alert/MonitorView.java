package io.spanledger.query.alert;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import java.math.BigDecimal;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A monitor, with the value that it sees now. */
@Schema(name = "Monitor")
public record MonitorView(
        @JsonUnwrapped RuleView rule,
        @JsonUnwrapped Monitor condition,

        @Schema(description = "Null for an average or a rate while there are no calls.") @Nullable
        BigDecimal currentValue,

        boolean firing) {
    static MonitorView of(RuleView view, RuleStore.Stored<Monitor> stored, RuleValues values, Instant now) {
        return new MonitorView(view, stored.rule().terms(), values.value(stored.rule(), now), stored.firing());
    }
}
