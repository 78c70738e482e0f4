package io.spanledger.runtime.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import java.net.ConnectException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.errors.TimeoutException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ErrorTextTest {
    private final TestDatabase db = TestDatabase.shared();

    @Test
    void leavesOutAValueThatTheDatabaseQuotes() {
        Sql cast = Sql.of("SELECT :text::text::integer").with("text", "secret");
        assertThat(describe(() -> db.execute(cast)))
                .isEqualTo(describe(() -> db.database().rows(cast)))
                .isEqualTo("Database error 22P02");
    }

    @Test
    void namesAConstraintButNotTheRowThatBreaksIt() {
        Sql insert = Sql.of("INSERT INTO exports (request, rights, file_name, status) VALUES ('', '{}', '', 'secret')");
        assertThat(describe(() -> db.execute(insert)))
                .isEqualTo(ErrorText.of(catchThrowable(() -> db.database().rows(insert))))
                .startsWith("Database error 23514: ")
                .endsWith("\"exports_status_check\"");
    }

    @Test
    void givesTheLineOfCodeInPlaceOfAnyOtherMessage() {
        assertThat(describe(() -> assertThat(Integer.parseInt("secret")).isZero()))
                .matches("NumberFormatException at ErrorTextTest.java:\\d+");
    }

    @Test
    void keepsTheMessagesOfKafkaAndTheNetwork() {
        assertThat(ErrorText.of(new ExecutionException(new TimeoutException("No node answered"))))
                .isEqualTo("Kafka error TimeoutException: No node answered");
        assertThat(ErrorText.of(new IllegalStateException("secret", new ConnectException("Connection refused"))))
                .isEqualTo("ConnectException: Connection refused");
    }

    private static String describe(ThrowingCallable failing) {
        Throwable thrown = catchThrowable(failing);
        assertThat(thrown).hasMessageContaining("secret");
        return ErrorText.of(thrown);
    }
}
