package io.spanledger.model.savings;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.Part;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.dialect.TestSpan;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PromptFingerprintTest {
    @ParameterizedTest
    @CsvSource({"false, 1000", "true, 2"})
    void aPrefixEndsWhereRedactionMayHaveMadeTwoTextsEqual(boolean redacted, long sharedTokens) {
        List<Message> prompt = List.of(new Message(
                Role.USER, List.of(new Part.Text("Customer: [EMAIL]" + "x".repeat(4_000))), null, null, null, false));
        PromptFingerprint one = PromptFingerprint.of(TestSpan.chat("gpt-4o").sent(), prompt, redacted);

        assertThat(one.tokens(one.sharedPieces(one), 1_000)).isEqualTo(sharedTokens);
    }
}
