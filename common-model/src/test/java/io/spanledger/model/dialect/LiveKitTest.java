package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LiveKitTest {
    @Test
    void aTurnHasOneCallWithTheCacheWritesOfItsMetrics() {
        TraceSummary trace = summarize(
                livekit("agent_turn", "claude-sonnet-4-5").with("lk.job_id", "job-1"),
                livekit("llm_request", "claude-sonnet-4-5")
                        .id(2)
                        .under(1)
                        .tokens(1_000, 50)
                        .with(
                                "lk.llm_metrics",
                                json(
                                        "{'ttft':0.25,'prompt_cached_tokens':200,'cache_creation_tokens':100,'total_tokens':1050}")),
                span("gen_ai.request.model", "sonic-2")
                        .scope("livekit-agents")
                        .named("tts_node")
                        .id(3)
                        .under(1));

        assertThat(trace.calls())
                .extracting(Call::usage)
                .containsExactly(
                        Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200).with(TokenType.CACHE_WRITE, 100));
        assertThat(trace.timeToFirstToken()).isEqualTo(Duration.ofMillis(250));
        assertThat(trace.labels().get(Label.SESSION_ID)).isEqualTo("job-1");
    }

    @Test
    void geminisThoughtsShowInTheTotalOfTheMetrics() {
        TestSpan call = livekit("llm_request", "gemini-2.5-flash")
                .tokens(1_000, 50)
                .with("lk.llm_metrics", json("{'total_tokens':1350}"));

        assertThat(call.facts().usage()).isEqualTo(Usage.of(1_000, 350).with(TokenType.REASONING, 300));
    }

    @Test
    void aRealtimeTurnTellsCachedAudioFromFresh() {
        TestSpan turn =
                livekit("agent_turn", "gpt-realtime").tokens(1_000, 50).with("lk.realtime_model_metrics", json("""
                {'input_tokens':1000,'output_tokens':50,'output_token_details':{'audio_tokens':40},
                 'input_token_details':{'audio_tokens':400,'cached_tokens':300,'cached_tokens_details':{'audio_tokens':100}}}"""));

        assertThat(turn.facts().usage().tokens())
                .containsEntry(TokenType.INPUT_AUDIO, 300L)
                .containsEntry(TokenType.CACHE_READ_AUDIO, 100L)
                .containsEntry(TokenType.OUTPUT_AUDIO, 40L);
    }

    private static TestSpan livekit(String name, String model) {
        return chat(model).scope("livekit-agents").named(name);
    }
}
