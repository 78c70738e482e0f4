package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import java.util.List;

/** OpenLIT, which uses OpenTelemetry's names but leaves each provider's counts as they came. */
final class OpenLit extends Dialect {
    private static final List<ContentKey> CONTENT =
            List.of(input("gen_ai.content.prompt"), output("gen_ai.content.completion"));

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
        // The scope names the client library. Under a framework the counts are the framework's, and converted.
        boolean own = scope.contains("openlit");
        facts.usage()
                .counts()
                .inputExcludesCache(own && (scope.endsWith("anthropic") || scope.endsWith("bedrock")))
                .outputExcludesReasoning(own
                        && (scope.contains("google-ai") || scope.contains("google_ai") || scope.contains("vertex")));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
