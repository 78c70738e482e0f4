package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Usage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The dialects that add a few facts to a shared convention. */
class FrameworksTest {
    static Stream<Arguments> spans() {
        String kind = "openinference.span.kind";
        String instrumentation = "openinference.instrumentation.";
        return Stream.of(
                arguments(
                        "VertexAi",
                        chat("gemma-3").scope("opentelemetry.instrumentation.vertexai"),
                        SpanType.GENERATION,
                        Label.PROVIDER,
                        "google"),
                arguments(
                        "LangChain",
                        span(kind, "LLM", "metadata", json("{'ls_provider':'google_genai'}")),
                        SpanType.GENERATION,
                        Label.PROVIDER,
                        "google"),
                arguments(
                        "LangGraph",
                        span(kind, "CHAIN", "metadata", json("{'langgraph_node':'plan','thread_id':'t1'}")),
                        SpanType.CHAIN,
                        Label.SESSION_ID,
                        "t1"),
                arguments(
                        "LlamaIndex",
                        span(kind, "EMBEDDING", "embedding.model_name", "bge").scope(instrumentation + "llama_index"),
                        SpanType.EMBEDDING,
                        Label.REQUEST_MODEL,
                        "bge"),
                arguments(
                        "CrewAi",
                        span(kind, "AGENT", "crew_key", "k", "agent_role", "Writer"),
                        SpanType.AGENT,
                        Label.AGENT_NAME,
                        "Writer"),
                arguments(
                        "AutoGen", span("recipient_agent_class", "Critic"), SpanType.SPAN, Label.AGENT_NAME, "Critic"),
                arguments(
                        "OpenAiAgents",
                        span("name", "Triage").named("Agent run: {name!r}").scope("logfire.openai_agents"),
                        SpanType.AGENT,
                        Label.AGENT_NAME,
                        "Triage"),
                arguments(
                        "Smolagents",
                        span(kind, "AGENT").named("CodeAgent.run").scope(instrumentation + "smolagents"),
                        SpanType.AGENT,
                        Label.AGENT_NAME,
                        "CodeAgent"),
                arguments(
                        "PydanticAi",
                        span("agent_name", "support").scope("pydantic-ai"),
                        SpanType.AGENT,
                        Label.AGENT_NAME,
                        "support"),
                arguments(
                        "Pipecat",
                        span("turn.number", 1, "conversation.id", "c1").scope("pipecat.turn"),
                        SpanType.CHAIN,
                        Label.SESSION_ID,
                        "c1"),
                arguments(
                        "LangChain4j",
                        span().named("langchain4j.aiservices.Support.chat"),
                        SpanType.AGENT,
                        Label.AGENT_NAME,
                        "Support"),
                arguments(
                        "SemanticKernel",
                        span("gen_ai.operation.name", "chat.completions", "gen_ai.system", "openai")
                                .scope("Microsoft.SemanticKernel.Diagnostics"),
                        SpanType.GENERATION,
                        Label.PROVIDER,
                        "openai"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spans")
    void isRecognizedAndRead(String framework, TestSpan span, SpanType type, Label label, String value) {
        SpanFacts facts = span.facts();

        assertThat(facts.type()).isEqualTo(type);
        assertThat(facts.labels().values())
                .containsEntry(Label.FRAMEWORK, framework)
                .containsEntry(label, value);
    }

    @Test
    void semanticKernelsEarlierNamesForCountsAreRead() {
        assertThat(span("gen_ai.response.prompt_tokens", 100, "gen_ai.response.completion_tokens", 5)
                        .facts()
                        .usage())
                .isEqualTo(Usage.of(100, 5));
    }

    @ParameterizedTest
    @CsvSource({
        "open_ai, openai",
        "google_vertex_ai_gemini, google",
        "microsoft_foundry, azure",
        "amazon_bedrock, bedrock",
        "other,"
    })
    void langChain4jsProvidersGetTheirCommonNames(String sent, String provider) {
        assertThat(chat("model", "gen_ai.provider.name", sent).facts().labels().get(Label.PROVIDER))
                .isEqualTo(provider);
    }
}
