package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** OpenLIT, which uses OpenTelemetry's names but leaves each provider's counts as they came. */
final class OpenLit extends Dialect {
    private static final List<ContentKey> CONTENT =
            List.of(input("gen_ai.content.prompt"), output("gen_ai.content.completion"));

    private static final Set<String> FREE_OPERATIONS =
            Set.of("batch", "conversation", "file", "fine_tuning", "moderation");

    /** These export each cache count that is not 0. In JavaScript, OpenAI's calls may have the scope of vLLM. */
    private static final Set<String> REPORT_CACHE =
            Set.of("anthropic", "bedrock", "google_ai", "groq", "langchain", "openai", "vertexai", "vllm");

    /** Requests about a stored reply, which it files as chats with a default model. */
    private static final Pattern FREE_CHAT = Pattern.compile("responses\\.|chat\\.messages\\.list");

    /** Shorter texts may have two characters for each token by chance. */
    private static final int MIN_RECOGNIZED_ESTIMATE = 8;

    OpenLit() {
        super("openlit");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.scopeName().contains("openlit")
                || span.attributes().mentions("telemetry.sdk.name", "openlit");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        String scope = span.scopeName();
        facts.tracer("OpenLit");
        facts.fallback(Label.ENVIRONMENT, span.attributes().text("gen_ai.environment"));
        if (!scope.contains("openlit")) {
            return;
        }
        // The scope names the client library. Under a framework the counts are the framework's, and converted.
        boolean google = scope.contains("google-ai") || scope.contains("google_ai") || scope.contains("vertex");
        facts.usage()
                .counts()
                .inputExcludesCache(scope.endsWith("anthropic") || scope.endsWith("bedrock"))
                .outputExcludesReasoning(google);
        // Its price list has cache rates for only some models.
        facts.costMayMiss(TokenType.CACHE_READ, TokenType.CACHE_WRITE);
        if (google) {
            facts.costMayMiss(TokenType.REASONING);
        }
        if (scope.contains("vertex")) {
            facts.usage().mayOmitThoughts();
        }
        if (REPORT_CACHE.contains(Scopes.library(span))) {
            facts.usage().reportsCache();
        }
        readOperation(span, facts);
    }

    private static void readOperation(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        String operation = sent.text("gen_ai.operation.name");
        if (operation == null) {
            return;
        }
        long output = ReportedUsage.plausible(sent.number("gen_ai.usage.output_tokens"));
        if (output == 0
                && (FREE_OPERATIONS.contains(operation)
                        || FREE_CHAT.matcher(span.span().getName()).lookingAt())) {
            facts.billsNothing();
        } else if (MediaCalls.makesImages(operation)) {
            readImages(span, facts);
        } else if (output >= MIN_RECOGNIZED_ESTIMATE
                && "true".equals(sent.text("gen_ai.request.stream", "gen_ai.request.is_stream"))
                && output == halfOfText(sent)) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }

    /** The id of the reply is its time in seconds. In Python, the cost is that of one image, however many were made. */
    private static void readImages(SentSpan span, SpanFactsBuilder facts) {
        facts.ignoreLater(Label.RESPONSE_ID);
        BigDecimal cost = span.attributes().number("gen_ai.usage.cost");
        int images = span.attributes().json("gen_ai.response.image").size();
        if (cost != null && images > 1 && !span.scopeName().startsWith("@")) {
            facts.cost(cost.multiply(BigDecimal.valueOf(images)));
        }
    }

    /** For a stream without counts, Python's SDK takes two characters for a token. */
    private static long halfOfText(Attributes sent) {
        String text =
                sent.json("gen_ai.output.messages").at("/0/parts/0/content").asText();
        return (text.codePoints().count() + 1) / 2;
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
