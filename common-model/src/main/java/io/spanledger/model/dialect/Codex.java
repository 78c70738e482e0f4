package io.spanledger.model.dialect;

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
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The log events and spans of OpenAI's Codex. Its events name no turn, and those with the counts have no trace id. */
final class Codex extends CodingAgent {
    private static final String TURN_USAGE = "codex.turn.token_usage.";

    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.INPUT, "input_token_count", TURN_USAGE + "input_tokens")
            .with(TokenType.OUTPUT, "output_token_count", TURN_USAGE + "output_tokens")
            .with(TokenType.CACHE_READ, "cached_token_count", TURN_USAGE + "cached_input_tokens")
            .with(TokenType.CACHE_WRITE, "cache_write_token_count", TURN_USAGE + "cache_write_input_tokens")
            .with(
                    TokenType.REASONING,
                    "reasoning_token_count",
                    "codex.usage.reasoning_output_tokens",
                    TURN_USAGE + "reasoning_output_tokens");

    private static final List<ContentKey> CONTENT = List.of(
            input("prompt"),
            input("arguments"),
            output("output"),
            output("response").withValueType(ContentKey.ValueType.TEXT));

    private static final Set<String> SERVICES = Set.of(
            "codex_cli_rs",
            "codex_exec",
            "codex_tui",
            "codex-tui",
            "codex-app-server",
            "codex_app_server",
            "codex_mcp_server",
            "codex_vscode",
            "codex_desktop");

    Codex() {
        super("Codex", "Codex", "codex.");
    }

    @Override
    boolean isSender(Origin origin) {
        String scope = origin.scope().getScope().getName();
        return scope.startsWith("codex")
                && (scope.startsWith("codex_otel")
                        || SERVICES.contains(scope)
                        || "rust".equals(origin.resourceAttributes().text("telemetry.sdk.language")));
    }

    @Override
    @Nullable
    Step step(String event, Attributes sent) {
        return switch (event) {
            case "user_prompt" -> Step.PROMPT;
            case "tool_result" -> Step.TOOL_CALL;
            case "agent_response" -> "subagent".equals(sent.text("agent.type")) ? null : Step.ANSWER;
            case "sse_event" -> endsCall(sent) ? Step.MODEL_CALL : null;
            case "api_request" -> hasFailed(sent) || isCompaction(sent) ? Step.MODEL_CALL : null;
            default -> null;
        };
    }

    @Override
    @Nullable
    String session(Attributes sent) {
        // On most spans this is the number of an operating system's thread.
        return sent.has("conversation.id") || sent.number("thread.id") != null
                ? sent.text("conversation.id")
                : sent.text("thread.id");
    }

    @Override
    @Nullable
    String turn(Attributes sent) {
        return null;
    }

    @Override
    List<ContentKey> eventContent(String eventName) {
        return CONTENT;
    }

    @Override
    void read(SentSpan span, @Nullable Step step, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        if (sent.has("gen_ai.usage.input_tokens")) {
            facts.type(SpanType.GENERATION);
            facts.hints().modelOnAncestor();
        } else if (span.span().getName().equals("session_task.turn")) {
            facts.type(SpanType.AGENT);
        } else if ("dispatch".equals(sent.text("codex.tool.phase"))) {
            facts.type(SpanType.TOOL);
        }
        facts.label(Label.REQUEST_MODEL, sent.text("model"));
        facts.label(
                Label.ENVIRONMENT,
                span.resource().text("deployment.environment.name", "deployment.environment", "env"));
        facts.label(Label.USER_ID, sent.text("user.account_id"));
        facts.usage().read(USAGE);
        facts.factors().modifier(Modifier.SERVICE_TIER, sent.text("service_tier"));
        if (step == Step.MODEL_CALL && hasFailed(sent)) {
            facts.fail(sent.text("http.response.status_code"), sent.text("error.message"));
        }
    }

    /**
     * Over SSE and WebSocket alike, a stream ends with one event of this kind that has the counts or the error. The
     * events that repeat the server's own, such as response.failed, would count the call again.
     */
    private static boolean endsCall(Attributes sent) {
        if (sent.has("input_token_count")) {
            return !isWarmUp(sent);
        }
        return "response.completed".equals(sent.text("event.kind")) && sent.has("error.message");
    }

    /** On a new WebSocket, Codex sends its instructions with a flag that keeps the model from running. */
    private static boolean isWarmUp(Attributes sent) {
        return ReportedUsage.plausible(sent.number("output_token_count")) == 0 && !sent.has("ttft_ms");
    }

    /** Older versions have the server compact the history. That is billed, and its counts are not logged. */
    private static boolean isCompaction(Attributes sent) {
        return sent.mentions("endpoint", "responses/compact");
    }

    private static boolean hasFailed(Attributes sent) {
        BigDecimal status = sent.number("http.response.status_code");
        String endpoint = sent.text("endpoint");
        return (endpoint == null || endpoint.contains("responses") || endpoint.contains("completions"))
                && (sent.text("error.message") != null || (status != null && status.intValue() >= 400));
    }
}
