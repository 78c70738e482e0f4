package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;

/** The inference and agent clients of Azure AI Foundry. */
final class AzureAiFoundry extends Dialect {
    /** What the projects client calls the provider. */
    private static final String FOUNDRY = "microsoft.foundry";

    @Override
    boolean appliesTo(SentSpan span) {
        Attributes sent = span.attributes();
        String system = sent.text("gen_ai.system", "gen_ai.provider.name");
        return (sent.hasNamespace("az") && sent.hasPrefix("az.ai."))
                || sent.has("gen_ai.thread.id")
                || FOUNDRY.equals(system)
                || (system != null
                        && (system.startsWith("az.ai.") || system.startsWith("azure.ai."))
                        && !system.endsWith("openai"));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("AzureAiFoundry");
        if (FOUNDRY.equals(sent.text("gen_ai.provider.name"))) {
            facts.provider("azure");
        }
        if (sent.mentions("gen_ai.operation.name", "thread_run")) {
            facts.type(SpanType.AGENT);
        }
        if (sent.has("gen_ai.usage.input_tokens")) {
            // Every operation that returns a finished run states the usage of all of it.
            facts.fallback(Label.RESPONSE_ID, sent.text("gen_ai.thread.run.id"));
        }
        facts.fallback(Label.PROVIDER, Providers.canonical(sent.text("az.ai.inference.model_provider")));
        facts.fallback(Label.SESSION_ID, sent.text("gen_ai.thread.id"));
    }
}
