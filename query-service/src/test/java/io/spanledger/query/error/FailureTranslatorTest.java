package io.spanledger.query.error;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonMappingException;
import io.spanledger.query.binding.TestRequests;
import io.spanledger.store.access.AccessDenied;
import java.sql.SQLException;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTranslatorTest {
    @ParameterizedTest
    @CsvSource({"57014,QUERY_TIMEOUT", "08006,SERVICE_UNAVAILABLE", "53300,SERVICE_UNAVAILABLE", "42703,INTERNAL_ERROR"
    })
    void aDatabaseErrorIsExplainedWithoutItsText(String state, ErrorCode code) {
        ApiError error = explain(new CompletionException(new SQLException("A user's prompt", state)));

        assertThat(error.code()).isEqualTo(code);
        assertThat(error.sentences()).doesNotContain("prompt");
    }

    @Test
    void aRefusalWhileAResponseIsWrittenKeepsItsStatus() {
        Throwable failure = JsonMappingException.wrapWithPath(AccessDenied.forbidden("Not yours"), "page", "rows");

        assertThat(explain(failure).code()).isEqualTo(ErrorCode.FORBIDDEN);
    }

    private static ApiError explain(Throwable failure) {
        return FailureTranslator.explain(failure, TestRequests.SETTINGS, "req_1");
    }
}
