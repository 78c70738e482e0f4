package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatiosTest {
    @ParameterizedTest
    @CsvSource({"1, 3, 33.33", "1, 800, 0.12", "3, 800, 0.38", "-1, 2, -50", "5, 5, 100", "1, 0,", "1, ,", ", 1,"})
    void aPercentageRoundsHalfToEvenAndIsNullOfNothing(BigDecimal part, BigDecimal whole, BigDecimal percent) {
        assertThat(Ratios.percent(part, whole)).isEqualTo(percent);
    }
}
