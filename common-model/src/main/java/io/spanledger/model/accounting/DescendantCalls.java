package io.spanledger.model.accounting;

import io.spanledger.model.span.SpanType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls beneath a span. */
final class DescendantCalls {
    final List<CallCandidate> generations = new ArrayList<>();
    final List<CallCandidate> embeddings = new ArrayList<>();

    /** Calls that report no usage. */
    final List<CallCandidate> silent = new ArrayList<>();

    /** Of all calls, those inside tools too: a wrapper that states exactly this restates them. */
    long tokens;

    /** The call that ended last, embeddings aside. */
    @Nullable
    CallCandidate last;

    void add(CallCandidate claim) {
        tokens += claim.usage.total();
        boolean embedding = claim.type() == SpanType.EMBEDDING;
        if (!claim.reportsUsage()) {
            silent.add(claim);
        } else {
            (embedding ? embeddings : generations).add(claim);
        }
        if (!embedding) {
            last = later(last, claim);
        }
    }

    /** What the spans above a tool see of the calls inside it. */
    DescendantCalls hidden() {
        DescendantCalls hidden = new DescendantCalls();
        hidden.tokens = tokens;
        return hidden;
    }

    /** Moves the smaller into the larger, so that a deep trace takes no quadratic time. */
    DescendantCalls join(DescendantCalls other) {
        if (other.size() > size()) {
            return other.join(this);
        }
        generations.addAll(other.generations);
        embeddings.addAll(other.embeddings);
        silent.addAll(other.silent);
        tokens += other.tokens;
        if (other.last != null) {
            last = later(last, other.last);
        }
        return this;
    }

    private int size() {
        return generations.size() + embeddings.size() + silent.size();
    }

    private static CallCandidate later(@Nullable CallCandidate first, CallCandidate second) {
        return first == null || first.withdrawn || second.span.end().isAfter(first.span.end()) ? second : first;
    }
}
