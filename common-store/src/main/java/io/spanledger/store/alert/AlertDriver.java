package io.spanledger.store.alert;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.spanledger.model.text.Json;
import io.spanledger.store.totals.CostDrivers;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The value of a dimension that accounts for most of an anomaly, with its cost in the window and in a usual one. */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record AlertDriver(String dimension, String value, BigDecimal cost, BigDecimal usualCost) {
    static AlertDriver of(CostDrivers.Driver driver) {
        return new AlertDriver(
                driver.dimension().key(), requireNonNull(driver.value()), driver.cost(), driver.previousCost());
    }

    static @Nullable AlertDriver ofJson(@Nullable String json) {
        return json == null ? null : Json.MAPPER.convertValue(Json.parseOrMissing(json), AlertDriver.class);
    }
}
