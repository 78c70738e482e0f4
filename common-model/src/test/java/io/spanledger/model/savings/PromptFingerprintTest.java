package io.spanledger.model.savings;

import org.junit.jupiter.params.provider.CsvSource;
import java.util.List;
import io.spanledger.model.conversation.Message;
import org.junit.jupiter.params.ParameterizedTest;
import io.spanledger.model.conversation.Part;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.dialect.TestSpan;
import static org.assertj.core.api.Assertions.assertThat;


class PromptFingerprintTest {
    @ParameterizedTest
    @CsvSource({"false, 1000", "true, 2"})
    void aPrefixEndsWhereRedactionMayHaveMadeTwoTextsEqual(boolean redacted, long sharedTokens) {
        List<Message> prompt = List.of(Message.of(Role.USER, List.of(new Part.Text("Customer: [EMAIL]" + "x".repeat(4_000)))));
        PromptFingerprint one = PromptFingerprint.of(TestSpan.chat("gpt-4o").sent(), prompt, redacted);

        assertThat(one.tokens(one.sharedPieces(one), 1_000)).isEqualTo(sharedTokens);
    }
}
