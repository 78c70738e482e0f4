package io.spanledger.model.dialect;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageGap;
import io.spanledger.model.usage.UsageKeys;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gemini CLI's log events and spans. Only the events have all the counts, and their output leaves out the thoughts. */
final class GeminiCli extends CodingAgent {
    /** The provider's reply, or the list of its chunks. It is there if prompts are logged. */
    private static final String REPLY = "response_text";

    private static final Map<String, Step> STEPS = Map.of(
            "user_prompt", Step.PROMPT,
            "api_response", Step.MODEL_CALL,
            "api_error", Step.MODEL_CALL,
            "tool_call", Step.TOOL_CALL);

    private static final Map<String, SpanType> TYPES =
            Map.of("llm_call", SpanType.GENERATION, "tool_call", SpanType.TOOL, "agent_call", SpanType.AGENT);

    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.OUTPUT, "output_token_count")
            .with(TokenType.CACHE_READ, "cached_content_token_count")
            .with(TokenType.REASONING, "thoughts_token_count");

    private static final List<ContentKey> CONTENT = List.of(
            input("prompt"),
            input("function_args"),
            aside(input("request_text")),
            aside(input("hook_input")),
            output(REPLY),
            aside(output("reasoning")),
            aside(output("hook_output")),
            aside(output("stdout")),
            aside(output("stderr")));

    GeminiCli() {
        super("GeminiCli", "Gemini CLI", "gemini_cli.");
    }

    @Override
    boolean isSender(Origin origin) {
        return origin.scope().getScope().getName().equals("gemini-cli");
    }

    /** Each response is logged again in OpenTelemetry's conventions. That adds only the region, where there is one. */
    @Override
    @Nullable
    String eventName(LogRecord log, Attributes sent, Origin origin) {
        ProviderHosts.Endpoint endpoint =
                sent.has("gen_ai.usage.input_tokens") ? ProviderHosts.of(sent.text("server.address")) : null;
        boolean regional = endpoint != null
                && endpoint.region() != null
                && !endpoint.region().equals("global");
        return regional ? null : super.eventName(log, sent, origin);
    }

    @Override
    @Nullable
    Step step(String event, Attributes sent) {
        return STEPS.get(event);
    }

    @Override
    @Nullable
    String session(Attributes sent) {
        return sent.text("session.id", "gen_ai.conversation.id");
    }

    @Override
    @Nullable
    String turn(Attributes sent) {
        return sent.text("prompt_id");
    }

    @Override
    List<ContentKey> eventContent(String eventName) {
        return CONTENT;
    }

    @Override
    void read(SentSpan span, @Nullable Step step, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        if (sent.mentions("gen_ai.request.model", "embedding")) {
            facts.type(SpanType.EMBEDDING);
        }
        facts.type(typeOf(TYPES, sent.text("gen_ai.operation.name")));
        facts.hints().defaultOwner(Label.USER_ID, sent.text("installation.id"));
        // It has the id of the turn there.
        facts.ignoreLater(Label.PROMPT_NAME);
        if (!facts.isModelCall()) {
            return;
        }
        facts.provider("google");
        if (step == null) {
            facts.usage().mayOmitCache();
            facts.factors().gap(UsageGap.NO_REASONING_COUNT);
            return;
        }
        // What the built-in tools fetched is billed as input.
        long input = ReportedUsage.plausible(sent.number("input_token_count"))
                + ReportedUsage.plausible(sent.number("tool_token_count"));
        facts.usage().counts().count(TokenType.INPUT, input).outputExcludesReasoning(true);
        facts.usage().read(USAGE);
        facts.usage().replyMayBeIn(REPLY);
        facts.label(Label.FINISH_REASON, sent.text("finish_reasons"));
        if (span.span().getName().endsWith("api_error")) {
            facts.fail(sent.text("error.type", "error_type", "status_code"), sent.text("error.message", "error"));
        }
    }
}
