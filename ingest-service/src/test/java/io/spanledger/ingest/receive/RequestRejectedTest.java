package io.spanledger.ingest.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.store.access.AccessDenied;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequestRejectedTest {
    @Test
    void theSendersFaultsAreFinalAndAllOthersAreRetryable() {
        assertThat(Stream.of(
                                new MalformedRequest("Bad."),
                                new CompletionException(AccessDenied.forbidden("No")),
                                new AccessDenied(AccessDenied.Reason.UNAVAILABLE, "Later"),
                                new IllegalStateException("internal detail"))
                        .map(RequestRejected::of))
                .extracting(rejected -> rejected.kind().http, RequestRejected::reason)
                .containsExactly(
                        tuple(400, "Bad."),
                        tuple(403, "No."),
                        tuple(503, "Later."),
                        tuple(503, "The server could not take the request. Try again."));
    }
}
