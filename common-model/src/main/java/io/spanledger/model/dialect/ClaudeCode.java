package io.spanledger.model.dialect;

import static java.util.Objects.requireNonNullElse;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageKeys;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Claude Code's log events and its spans. Both have Anthropic's counts under plain names, with the cache left out of the input. */
final class ClaudeCode extends CodingAgent {
    private static final Pattern INSTALLATION_HASH = Pattern.compile("[0-9a-f]{64}");

    private static final Map<String, Step> STEPS = Map.of(
            "user_prompt", Step.PROMPT,
            "api_request", Step.MODEL_CALL,
            "api_error", Step.MODEL_CALL,
            "tool_result", Step.TOOL_CALL,
            "assistant_response", Step.ANSWER);

    private static final Map<String, SpanType> TYPES = Map.of(
            "claude_code.interaction", SpanType.AGENT,
            "claude_code.llm_request", SpanType.GENERATION,
            "claude_code.tool", SpanType.TOOL);

    private static final Map<String, String> PROVIDERS =
            Map.of("bedrock", "bedrock", "vertex", "google", "foundry", "azure");

    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.INPUT, "input_tokens")
            .with(TokenType.OUTPUT, "output_tokens")
            .with(TokenType.CACHE_READ, "cache_read_tokens")
            .with(TokenType.CACHE_WRITE, "cache_creation_tokens")
            .with(TokenType.CACHE_WRITE_1H, "cache_creation_1h_tokens");

    private static final List<ContentKey> CONTENT = List.of(
            input("prompt"),
            input("prompt_text"),
            input("user_prompt"),
            input("tool_input"),
            input("tool_parameters"),
            output("response").withValueType(ContentKey.ValueType.TEXT));

    ClaudeCode() {
        super("ClaudeCode", "Claude Code", "claude_code.");
    }

    @Override
    boolean isSender(Origin origin) {
        return origin.scope().getScope().getName().startsWith("com.anthropic.claude_code");
    }

    @Override
    @Nullable
    String eventName(LogRecord log, Attributes sent, Origin origin) {
        String name = super.eventName(log, sent, origin);
        String attribute = sent.text("event.name");
        return name == null
                        && attribute != null
                        && "claude-code".equals(origin.resourceAttributes().text("service.name"))
                ? "claude_code." + attribute
                : name;
    }

    @Override
    @Nullable
    Step step(String event, Attributes sent) {
        return STEPS.get(event);
    }

    @Override
    @Nullable
    String session(Attributes sent) {
        return sent.text("session.id");
    }

    @Override
    @Nullable
    String turn(Attributes sent) {
        return sent.text("prompt.id");
    }

    @Override
    boolean logsWithinTrace() {
        return true;
    }

    @Override
    List<ContentKey> eventContent() {
        return CONTENT;
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    void read(SentSpan span, @Nullable Step step, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.type(TYPES.get(span.span().getName()));
        facts.type(SpanType.SPAN);
        facts.label(Label.USER_ID, sent.text("user.account_id", "user.account_uuid"));
        String installation = sent.text("user.id");
        if (installation != null && INSTALLATION_HASH.matcher(installation).matches()) {
            facts.hints().defaultOwner(Label.USER_ID, installation);
            facts.ignoreLater(Label.USER_ID);
        }
        if (!facts.isModelCall()) {
            return;
        }
        facts.provider(PROVIDERS.get(requireNonNullElse(sent.text("anthropic.provider"), "")));
        facts.model(sent.text("model"));
        facts.usage()
                .whole(USAGE.read(sent::number, new ReportedUsage().inputExcludesCache(true))
                        .toUsage());
        facts.cost(sent.number("cost_usd"));
        facts.factors().modifier(Modifier.SPEED, sent.text("speed"));
        facts.millisToFirstToken(sent.number("ttft_ms"));
        if (span.span().getName().endsWith("api_error") || "false".equals(sent.text("success"))) {
            facts.fail(sent.text("status_code"), sent.text("error"));
        }
    }
}
