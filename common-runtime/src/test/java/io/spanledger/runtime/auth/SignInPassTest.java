package io.spanledger.runtime.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SignInPassTest {
    @Test
    void aPassHoldsForItsKeyAndItsOwnExpiryAlone() {
        String pass = SignInPass.issue("the key");
        assertThat(SignInPass.verify(pass, "the key").orElseThrow().expiresAt())
                .isBetween(Instant.now(), Instant.now().plus(Duration.ofDays(1)));
        assertThat(SignInPass.verify(pass, "another key")).isEmpty();
        assertThat(SignInPass.verify(pass.replace("llmo_pass_", "llmo_pass_9"), "the key"))
                .isEmpty();
    }
}
