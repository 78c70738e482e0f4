package io.spanledger.model.accounting;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanOutline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says whom the calls of a trace are charged to: whom a call's own span names, else the nearest span above, else any
 * span of the trace. Its session is the outermost one, since frameworks make up conversation ids of their own within
 * the application's session.
 */
final class CallAttribution {
    private final Map<Long, Labels> inherited = new HashMap<>();
    private final Map<Long, String> sessions = new HashMap<>();
    private Labels trace = Labels.NONE;
    private Labels defaultOwner = Labels.NONE;

    CallAttribution(SpanTree tree) {
        // Where spans disagree, the one nearest the top is right.
        for (SpanOutline span : tree.topDown()) {
            trace = trace.orElse(span.facts().labels(), Label.ATTRIBUTION);
            defaultOwner = defaultOwner.orElse(span.facts().hints().defaultOwner(), Label.OWNER);
        }
        for (SpanOutline span : tree.topDown()) {
            SpanOutline parent = tree.parent(span);
            Labels above = parent == null ? trace : requireNonNull(inherited.get(parent.spanId()));
            Labels own = span.facts().labels();
            inherited.put(span.spanId(), own.orElse(above, Label.ATTRIBUTION));
            String outer = parent == null ? null : sessions.get(parent.spanId());
            String session = outer != null ? outer : own.get(Label.SESSION_ID);
            if (session != null) {
                sessions.put(span.spanId(), session);
            }
        }
    }

    void apply(CallCandidate call) {
        long spanId = call.span.spanId();
        call.labels = call.labels
                .orElse(requireNonNull(inherited.get(spanId)), Label.ATTRIBUTION)
                .with(Label.SESSION_ID, sessions.get(spanId));
        call.defaultOwner = call.defaultOwner.orElse(defaultOwner, Label.OWNER);
    }

    /** What its spans do not name, the trace takes from its calls, which may have it from another trace. */
    Labels ofTrace(List<Call> calls) {
        Labels labels = trace;
        for (Call call : calls) {
            labels = labels.orElse(call.labels(), Label.ATTRIBUTION);
        }
        return labels.orElse(defaultOwner, Label.OWNER);
    }
}
