package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

class MlFlowTest {
    @Test
    void theReplyShowsThatAnthropicsInputLeavesTheCacheOut() {
        SpanFacts facts = span(
                        "mlflow.spanType", json("'CHAT_MODEL'"),
                        "mlflow.llm.model", json("'claude-sonnet-4-5'"),
                        "session.id", json("'s1'"),
                        "mlflow.chat.tokenUsage",
                                json(
                                        "{'input_tokens':800,'output_tokens':50,'total_tokens':850,'cache_read_input_tokens':200}"),
                        "mlflow.spanOutputs",
                                json(
                                        "{'model':'claude-sonnet-4-5','usage':{'input_tokens':800,'output_tokens':50,'cache_read_input_tokens':200}}"))
                .facts();

        assertThat(facts.type()).isEqualTo(SpanType.GENERATION);
        assertThat(facts.usage()).isEqualTo(Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200));
        assertThat(facts.labels().values())
                .containsEntry(Label.REQUEST_MODEL, "claude-sonnet-4-5")
                .containsEntry(Label.SESSION_ID, "s1");
    }
}
