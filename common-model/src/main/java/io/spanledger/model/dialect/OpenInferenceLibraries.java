package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What single instrumentations of OpenInference do beyond its conventions, or against them. */
final class OpenInferenceLibraries {
    /** These export the input and the output, and no cache counts. */
    private static final Set<String> OMIT_CACHE = Set.of(
            "agentspec",
            "beeai",
            "cohere",
            "groq",
            "haystack",
            "mistralai",
            "portkey",
            "smolagents",
            "together",
            "vertexai");

    /** These export each cache count that is not 0. */
    private static final Set<String> REPORT_CACHE =
            Set.of("anthropic", "bedrock", "google_genai", "langchain", "litellm", "openai", "openai_agents");

    /** The classes of those replies of OpenAI's Python client for which a model ran. */
    private static final Pattern BILLED_REPLY = Pattern.compile(
            "(Parsed)?(ChatCompletion|Completion|Response)(\\[.*)?|CreateEmbedding.*|Images?(Response|Gen.*|Edit.*)"
                    + "|Transcription.*|Translation.*");

    /** The classes of the replies to free requests that name a model all the same. */
    private static final Pattern FREE_REPLY =
            Pattern.compile("Moderation.*|InputTokenCount.*|Assistant.*|FineTuningJob.*|Batch|Model(Deleted)?");

    private static final Pattern PRINTED_CACHE =
            Pattern.compile("\\b(cached_tokens|cache_creation_input_tokens)=(\\d{1,10})");

    private OpenInferenceLibraries() {}

    /** Runs before the conventions are read, so that it can overrule them. */
    static void read(SentSpan span, SpanFactsBuilder facts) {
        if (!span.scopeName().contains("openinference")) {
            return;
        }
        boolean javaScript = span.scopeName().startsWith("@");
        String library = Scopes.library(span);
        if (OMIT_CACHE.contains(library)) {
            facts.usage().mayOmitCache();
        } else if (REPORT_CACHE.contains(library)) {
            facts.usage().reportsCache();
        }
        switch (library) {
            case "bedrock" -> facts.usage().counts().inputExcludesCache(javaScript);
            case "claude_agent_sdk" -> readClaudeAgent(span, javaScript, facts);
            case "langchain" -> {
                if (javaScript
                        && span.attributes().mentions("output.value", "\"estimatedTokenUsage\"")
                        && !span.attributes().mentions("output.value", "\"input_tokens\"")) {
                    facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
                }
            }
            case "openai" -> {
                if (!javaScript) {
                    readOpenAiRequest(span, facts);
                }
            }
            case "smolagents" ->
                readPrintedCache(span.attributes(), facts.usage().counts());
            default -> {}
        }
    }

    /** A client's cost is that of all its turns so far, while its counts are those of one turn without subagents. */
    static boolean sendsRunningCost(SentSpan span) {
        return span.span().getName().equals("ClaudeAgentSDK.ClaudeSDKClient.receive_response");
    }

    private static void readClaudeAgent(SentSpan span, boolean javaScript, SpanFactsBuilder facts) {
        if (javaScript) {
            facts.usage().mayOmitCache();
        } else {
            facts.usage().counts().inputExcludesCache(Scopes.isBefore(span, 0, 1, 11));
        }
        if (sendsRunningCost(span)) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }

    /** The output of smolagents ends with the provider's reply, as Python prints an object. */
    private static void readPrintedCache(Attributes sent, ReportedUsage counts) {
        String output = sent.text("output.value");
        int start = output == null ? -1 : output.lastIndexOf(" usage=");
        if (output == null || start < 0) {
            return;
        }
        Matcher printed = PRINTED_CACHE.matcher(output).region(start, output.length());
        while (printed.find()) {
            TokenType tokenType =
                    printed.group(1).equals("cached_tokens") ? TokenType.CACHE_READ : TokenType.CACHE_WRITE;
            counts.count(tokenType, new BigDecimal(printed.group(2)));
        }
    }

    /** In Python, every request of the client is a span of the kind LLM, named after the class of its reply. */
    private static void readOpenAiRequest(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        String name = span.span().getName();
        if (name.equals("ChatCompletion")
                || sent.has("llm.token_count.prompt")
                || sent.has("llm.input_messages.0.message.role")) {
            return;
        }
        JsonNode request = sent.json("input.value");
        String model = request.path("model").textValue();
        boolean namesModel = model != null || sent.has("llm.model_name") || sent.has("embedding.model_name");
        if (FREE_REPLY.matcher(name).matches()
                || (!namesModel && !BILLED_REPLY.matcher(name).matches())) {
            facts.billsNothing();
            return;
        }
        facts.label(Label.REQUEST_MODEL, model);
        if (!span.failed()) {
            MediaCalls.readBodies(request, sent.json("output.value"), facts);
        }
    }
}
