package io.spanledger.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplesTest {
    @Test
    void theMedianOfAnOddNumberIsTheMiddleOne() {
        assertThat(new Samples(List.of(9.0, 1.0, 2.0)).median()).isEqualTo(2.0);
    }

    @Test
    void theMedianOfAnEvenNumberLiesBetweenTheMiddleTwo() {
        assertThat(new Samples(List.of(9.0, 1.0, 2.0, 4.0)).median()).isEqualTo(3.0);
    }

    @Test
    void aPercentileIsAValueThatWasMeasured() {
        Samples hundred = new Samples(
                IntStream.rangeClosed(1, 100).mapToObj(i -> 101.0 - i).toList());
        assertThat(List.of(hundred.percentile(50), hundred.percentile(95), hundred.percentile(100)))
                .containsExactly(50.0, 95.0, 100.0);
        assertThat(new Samples(List.of(3.0, 8.0)).percentile(99)).isEqualTo(8.0);
    }

    @Test
    void aRatioPairsTheRunsAndGivesItsRange() {
        assertThat(new Samples(List.of(10.0, 12_345.0, 9.0))
                        .over(new Samples(List.of(20.0, 1.0, 3.0)))
                        .spread())
                .isEqualTo("3.0 (0.50-12,300)");
    }
}
