package io.spanledger.model.dialect;

import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.usage.ReportedUsage;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request that only counts the tokens of a prompt. Providers do not charge for it, whichever SDK traces it. */
final class TokenCounting extends Dialect {
    private static final Pattern NAME =
            Pattern.compile("(?i)count_?(input_?)?tokens|input_tokens[./]count|responses/input_tokens");
    private static final List<String> KEYS = List.of("gen_ai.operation.name", "llm.request.type", "http.route");

    @Override
    boolean appliesTo(SentSpan span) {
        if (countsTokens(span.span().getName())) {
            // A tool may have such a name.
            return !span.attributes().has("gen_ai.tool.name")
                    && !span.attributes().has("tool.name");
        }
        for (String key : KEYS) {
            if (countsTokens(span.attributes().text(key))) {
                return true;
            }
        }
        return false;
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        // Whatever has an answer was generated.
        if (ReportedUsage.plausible(
                        span.attributes().number("gen_ai.usage.output_tokens", "llm.token_count.completion"))
                == 0) {
            facts.billsNothing();
        }
    }

    private static boolean countsTokens(@Nullable String name) {
        return name != null && name.contains("okens") && NAME.matcher(name).find();
    }
}
