package io.spanledger.model.content;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Values;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes the attributes out of a stored span that would show what a reader may not see. Where a content is hidden, so is
 * any long text that is not known to be of the other side: it may be a copy.
 */
public record HiddenContentFilter(Set<Side> sides, boolean cost) {
    public static final int LONG_TEXT = StoredText.MIN_PIECE;
    public static final String COST_WORDS = "cost|price";

    private static final Pattern COST_KEY = Pattern.compile("(?i)" + COST_WORDS);
    private static final Pattern COST_MEMBER = Pattern.compile("(?i)(cost|price)\\w{0,30}\\\\{0,9}[\"']\\s{0,9}:");

    /** Takes the span before {@link PackedSpan#unpack}. */
    public Span hideContents(Span packed) {
        return sides.isEmpty() ? packed : without(packed, attribute -> isHiddenText(attribute.getValue()));
    }

    /** Takes the span after it: providers' replies say what a call cost. */
    public Span hideCosts(Span span) {
        return cost ? without(span, HiddenContentFilter::revealsCost) : span;
    }

    private boolean isHiddenText(AnyValue value) {
        Set<Side> found = EnumSet.noneOf(Side.class);
        leaves(value)
                .forEach(leaf -> PieceReference.replaceAll(
                        leaf.getStringValue(), (reference, out) -> found.add(reference.side())));
        return !Collections.disjoint(found, sides) || found.equals(Set.of(Side.OTHER));
    }

    private static boolean revealsCost(KeyValue attribute) {
        AnyValue value = attribute.getValue();
        return COST_KEY.matcher(attribute.getKey()).find()
                || COST_MEMBER
                        .matcher(
                                value.hasStringValue()
                                        ? value.getStringValue()
                                        : Values.toJson(value).toString())
                        .find();
    }

    private static Stream<AnyValue> leaves(AnyValue value) {
        return Stream.concat(
                Stream.of(value),
                Stream.concat(
                                value.getArrayValue().getValuesList().stream(),
                                value.getKvlistValue().getValuesList().stream().map(KeyValue::getValue))
                        .flatMap(HiddenContentFilter::leaves));
    }

    /** The keys stay, with no value. */
    private static Span without(Span span, Predicate<KeyValue> hidden) {
        UnaryOperator<List<KeyValue>> blank = attributes -> attributes.stream()
                .map(one -> hidden.test(one) ? one.toBuilder().clearValue().build() : one)
                .toList();
        Span.Builder copy = span.toBuilder()
                .clearAttributes()
                .addAllAttributes(blank.apply(span.getAttributesList()))
                .clearEvents()
                .clearLinks();
        span.getEventsList()
                .forEach(event -> copy.addEvents(
                        event.toBuilder().clearAttributes().addAllAttributes(blank.apply(event.getAttributesList()))));
        span.getLinksList()
                .forEach(link -> copy.addLinks(
                        link.toBuilder().clearAttributes().addAllAttributes(blank.apply(link.getAttributesList()))));
        return copy.build();
    }
}
