package io.spanledger.ingest.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteFailuresTest {
    @ParameterizedTest
    @CsvSource({
        "22003,true,false",
        "23505,true,false",
        "54000,true,false",
        "53200,false,true",
        "53100,false,false",
        "40P01,false,false",
        "08006,false,false",
        ",false,false"
    })
    void onlyAStateThatBlamesTheDataCostsASpan(String state, boolean faultOfData, boolean tooMuch) {
        SQLException failure = new SQLException("Failed", state);

        assertThat(WriteFailures.isFaultOfData(failure)).isEqualTo(faultOfData);
        assertThat(WriteFailures.isTooMuchAtOnce(failure)).isEqualTo(tooMuch);
    }
}
