package io.spanledger.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseUrlTest {
    @ParameterizedTest
    @CsvSource({"p%40ss, p@ss", "p@ss:w/rd, p@ss:w/rd", "100%+more, 100%+more"})
    void takesAPasswordEscapedOrAsItIs(String written, String password) {
        DatabaseUrl url = DatabaseUrl.parse("postgres://me:" + written + "@db_host:5432/ledger?sslmode=require");

        assertThat(url.password()).isEqualTo(password);
        assertThat(url.jdbc()).isEqualTo("jdbc:postgresql://db_host:5432/ledger?sslmode=require");
        assertThat(url.toString()).doesNotContain(password);
    }

    @Test
    void refusesAnotherFormWithoutRepeatingIt() {
        assertThatThrownBy(() -> DatabaseUrl.parse("mysql://me:hunter2@db/x"))
                .hasMessageContaining("SPANLEDGER_DB_URL")
                .hasMessageNotContaining("hunter2");
    }
}
