package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageKeys;

/** Microsoft's Semantic Kernel, whose earlier versions had names of their own for operations and counts. */
final class SemanticKernel extends Dialect {
    private static final UsageKeys USAGE = new UsageKeys()
            .with(TokenType.INPUT, "gen_ai.response.prompt_tokens")
            .with(TokenType.OUTPUT, "gen_ai.response.completion_tokens");

    SemanticKernel() {
        super("semantic_kernel", "sk");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return span.attributes().hasNamespace("semantic_kernel")
                || span.attributes().has("gen_ai.response.prompt_tokens")
                || span.scopeName().startsWith("semantic_kernel")
                || span.scopeName().startsWith("Microsoft.SemanticKernel");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("SemanticKernel");
        if (sent.mentions("gen_ai.operation.name", "completions")) {
            facts.type(SpanType.GENERATION);
        } else if (sent.hasPrefix("semantic_kernel.function.")) {
            // Not a tool: a function may be a prompt, which is no more than the model call within it.
            facts.type(sent.has("gen_ai.operation.name") ? null : SpanType.CHAIN);
        }
        facts.usage().read(USAGE);
        facts.usage().mayOmitThoughts();
    }
}
