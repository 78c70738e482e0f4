package io.spanledger.model.accounting;

import io.spanledger.model.span.SpanType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls among a span's descendants. */
final class DescendantCalls {
    final List<CallCandidate> generations = new ArrayList<>();
    final List<CallCandidate> embeddings = new ArrayList<>();

    /** Calls that report no usage. */
    final List<CallCandidate> withoutUsage = new ArrayList<>();

    /** Of all calls, those inside tools too: a wrapper that states exactly this restates them. */
    long tokens;

    /** The call that ended last, embeddings aside. */
    @Nullable
    CallCandidate last;

    void add(CallCandidate candidate) {
        tokens += candidate.usage.total();
        boolean embedding = candidate.type() == SpanType.EMBEDDING;
        if (!candidate.reportsUsage()) {
            withoutUsage.add(candidate);
        } else {
            (embedding ? embeddings : generations).add(candidate);
        }
        if (!embedding) {
            last = endingLater(last, candidate);
        }
    }

    /** What the spans above a tool see of the calls inside it. */
    DescendantCalls tokensOnly() {
        DescendantCalls totals = new DescendantCalls();
        totals.tokens = tokens;
        return totals;
    }

    /** Moves the smaller into the larger, so that a deep trace takes no quadratic time. */
    DescendantCalls join(DescendantCalls other) {
        if (other.size() > size()) {
            return other.join(this);
        }
        generations.addAll(other.generations);
        embeddings.addAll(other.embeddings);
        withoutUsage.addAll(other.withoutUsage);
        tokens += other.tokens;
        if (other.last != null) {
            last = endingLater(last, other.last);
        }
        return this;
    }

    private int size() {
        return generations.size() + embeddings.size() + withoutUsage.size();
    }

    private static CallCandidate endingLater(@Nullable CallCandidate first, CallCandidate second) {
        return first == null || first.merged || second.span.end().isAfter(first.span.end()) ? second : first;
    }
}
