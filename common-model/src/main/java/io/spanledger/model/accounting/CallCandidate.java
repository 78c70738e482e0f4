package io.spanledger.model.accounting;

import io.spanledger.model.money.SentCost;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Usage;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model call as far as the spans seen so far describe it. */
final class CallCandidate {
    /** What a gateway, a region or a release adds to the name of a model. */
    private static final Pattern DECORATION = Pattern.compile(
            "^(.*/)?([a-z-]+\\.){0,2}(?=[a-z])|([-@]\\d{4}-?\\d\\d-?\\d\\d)?(-latest|-v\\d(:\\d)?|-\\d{3,4})?$");

    /** All of {@link Label#CALL} but the operation, which on a wrapper is the wrapper's own. */
    private static final List<Label> OF_REPLY =
            Label.CALL.stream().filter(label -> label != Label.OPERATION).toList();

    private static final List<Label> PROMPT = List.of(Label.PROMPT_NAME, Label.PROMPT_VERSION);

    final SpanOutline span;
    Labels labels;
    Usage usage;

    @Nullable
    SentCost sentCost;

    @Nullable
    Duration timeToFirstToken;

    /** Set once this has been merged into another candidate. */
    boolean merged;

    CallCandidate(SpanOutline span, Usage usage) {
        this.span = span;
        labels = span.facts().labels();
        this.usage = usage;
        sentCost = span.facts().sentCost();
        timeToFirstToken = span.facts().timeToFirstToken();
    }

    SpanType type() {
        return span.facts().type();
    }

    boolean failed() {
        return span.facts().failed();
    }

    boolean reportsUsage() {
        return !usage.isEmpty() || sentCost != null;
    }

    /** Takes over all that another description of the same call knows. */
    void merge(CallCandidate other) {
        mergeLabels(other);
        if (usage.isEmpty() || other.usage.isEmpty() || usage.resembles(other.usage)) {
            usage = usage.max(other.usage);
            if (sentCost == null) {
                sentCost = other.sentCost;
            }
        } else if (other.hasBetterUsageThan(this) && (sharesResponse(other) || sharesModel(other))) {
            usage = other.usage;
            sentCost = other.sentCost;
        }
    }

    /** Takes over the details that a span above repeats, but not its cost, which may be for more than this call. */
    void refine(CallCandidate wrapper) {
        mergeLabels(wrapper);
        usage = usage.max(wrapper.usage);
    }

    /** Of counts that agree on neither side, one is an estimate: that has no parts, and misses what is not text. */
    boolean hasBetterUsageThan(CallCandidate other) {
        return usage.hasParts() == other.usage.hasParts() ? usage.total() > other.usage.total() : usage.hasParts();
    }

    /** Whether the two name different replies, or else different models. */
    boolean isOtherRequestThan(CallCandidate other) {
        if (labels.get(Label.RESPONSE_ID) != null && other.labels.get(Label.RESPONSE_ID) != null) {
            return !sharesResponse(other);
        }
        return labels.model() != null && other.labels.model() != null && !sharesModel(other);
    }

    boolean sharesModel(CallCandidate other) {
        return !Collections.disjoint(modelFamilies(), other.modelFamilies());
    }

    private boolean sharesResponse(CallCandidate other) {
        String id = labels.get(Label.RESPONSE_ID);
        return id != null && id.equals(other.labels.get(Label.RESPONSE_ID));
    }

    private List<String> modelFamilies() {
        return Stream.of(Label.REQUEST_MODEL, Label.RESPONSE_MODEL)
                .map(labels::get)
                .filter(Objects::nonNull)
                .map(model -> DECORATION.matcher(model.toLowerCase(Locale.ROOT)).replaceAll(""))
                .toList();
    }

    private void mergeLabels(CallCandidate other) {
        other.merged = true;
        // Some conventions give the model that was asked for as the one that answered. The longer name has the date.
        String mine = labels.get(Label.RESPONSE_MODEL);
        String theirs = other.labels.get(Label.RESPONSE_MODEL);
        if (mine != null && theirs != null && !theirs.equals(mine) && theirs.startsWith(mine) && sharesModel(other)) {
            labels = new Labels(Map.of(Label.RESPONSE_MODEL, theirs)).orElse(labels, Label.ALL);
        }
        labels = labels.orElse(other.labels, other.type().isModelCall() ? Label.CALL : OF_REPLY)
                .orElse(other.labels, PROMPT)
                .orElse(other.labels, Label.ATTRIBUTION);
        if (timeToFirstToken == null) {
            timeToFirstToken = other.timeToFirstToken;
        }
    }
}
