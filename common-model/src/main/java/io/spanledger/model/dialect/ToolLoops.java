package io.spanledger.model.dialect;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;

/** Some clients run tools themselves, and give each model call of that loop the usage of all its calls so far. */
public final class ToolLoops {
    /** The {@link Label#OPERATION} of the span around such a loop. */
    static final String OPERATION = "tool_loop";

    private ToolLoops() {}

    /** Whether the span is a tool that Spring AI 1 ran, whose model clients have such a loop without a span around it. */
    public static boolean isRunByModelClient(SpanFacts facts) {
        return facts.type() == SpanType.TOOL
                && "framework".equals(facts.labels().get(Label.OPERATION));
    }

    /** Whether the span is a call of Spring AI, whose first version runs the rest of a streamed loop inside it. */
    public static boolean mayNestRounds(SpanFacts facts) {
        return facts.type() == SpanType.GENERATION
                && SpringAi.NAME.equals(facts.labels().get(Label.FRAMEWORK));
    }

    public static boolean isLoop(SpanFacts facts) {
        return OPERATION.equals(facts.labels().get(Label.OPERATION));
    }
}
