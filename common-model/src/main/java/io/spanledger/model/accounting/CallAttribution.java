package io.spanledger.model.accounting;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says whom the calls of a trace are charged to: whom a call's own span names, else the nearest span above, else any
 * span of the trace. Its session is the outermost one, since frameworks make up conversation ids of their own within
 * the application's session. Its agent and its prompt are the nearest at or above it, and never those of another branch.
 */
final class CallAttribution {
    private static final List<Label> AGENT = List.of(Label.AGENT_NAME);
    private static final List<Label> PROMPT = List.of(Label.PROMPT_NAME, Label.PROMPT_VERSION);

    private final Map<Long, Labels> inherited = new HashMap<>();
    private final Map<Long, String> sessions = new HashMap<>();
    private Labels trace = Labels.NONE;
    private Labels defaultOwner = Labels.NONE;

    CallAttribution(SpanTree tree) {
        // Where spans disagree, the one nearest the top is right.
        for (SpanOutline span : tree.topDown()) {
            trace = trace.orAttributionOf(span.facts().labels());
            defaultOwner = defaultOwner.orElse(span.facts().hints().defaultOwner(), Label.OWNER);
        }
        for (SpanOutline span : tree.topDown()) {
            SpanOutline parent = tree.parent(span);
            Labels above = parent == null ? trace : requireNonNull(inherited.get(parent.spanId()));
            Labels own = span.facts().labels();
            boolean unnamedAgent = span.facts().type() == SpanType.AGENT
                    && own.get(Label.AGENT_NAME) == null
                    && !span.name().isBlank();
            inherited.put(span.spanId(), inherit(unnamedAgent ? own.with(Label.AGENT_NAME, span.name()) : own, above));
            String outer = parent == null ? null : sessions.get(parent.spanId());
            String session = outer != null ? outer : own.get(Label.SESSION_ID);
            if (session != null) {
                sessions.put(span.spanId(), session);
            }
        }
    }

    void apply(CallCandidate call) {
        call.labels = completed(call.labels, call.span.spanId());
        call.defaultOwner = call.defaultOwner.orElse(defaultOwner, Label.OWNER);
    }

    /** The labels, with what a call at this span inherits. */
    Labels completed(Labels labels, long spanId) {
        return inherit(labels, requireNonNull(inherited.get(spanId))).with(Label.SESSION_ID, sessions.get(spanId));
    }

    /** A version belongs to the prompt that the same span names. */
    private static Labels inherit(Labels own, Labels above) {
        Labels labels = own.orAttributionOf(above).orElse(above, AGENT);
        return own.get(Label.PROMPT_NAME) == null ? labels.orElse(above, PROMPT) : labels;
    }

    /** What its spans do not name, the trace takes from its calls, which may have it from another trace. */
    Labels ofTrace(List<Labels> calls) {
        Labels labels = trace;
        for (Labels call : calls) {
            labels = labels.orAttributionOf(call);
        }
        return labels.orElse(defaultOwner, Label.OWNER);
    }
}
