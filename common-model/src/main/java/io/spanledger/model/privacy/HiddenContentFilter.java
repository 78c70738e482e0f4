package io.spanledger.model.privacy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.LogPacker;
import io.spanledger.model.content.RepeatedInput;
import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.LogSpans;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Values;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides which attributes a reader may see, and blanks the others. Their keys stay, with no value.
 *
 * @param sides the hidden ones
 * @param cost whether costs are hidden
 */
public record HiddenContentFilter(Set<Side> sides, boolean cost) {
    /** A text of this length may be a copy of an input or an output, whatever its name. */
    public static final int LONG_TEXT = 96;

    private static final Set<Side> BOTH = Set.of(Side.INPUT, Side.OUTPUT);
    private static final Map<Side, Pattern> NAMES = bySide(SensitiveNames::name);
    private static final Map<Side, Pattern> MEMBERS = bySide(SensitiveNames::member);
    private static final Pattern COST_NAME = Pattern.compile(SensitiveNames.COST_NAME, Pattern.CASE_INSENSITIVE);
    private static final Pattern COST_MEMBER = Pattern.compile(SensitiveNames.COST_MEMBER, Pattern.CASE_INSENSITIVE);
    private static final Pattern COST_IN_CONTENT =
            Pattern.compile(SensitiveNames.COST_IN_CONTENT, Pattern.CASE_INSENSITIVE);
    private static final Pattern CONTENT_NAME = Pattern.compile(SensitiveNames.CONTENT_NAME, Pattern.CASE_INSENSITIVE);
    private static final Pattern CURRENCY = Pattern.compile("(?i)[$€£]|\\b(eur|gbp|cents?|credits?)\\b");

    /**
     * Whether the reader may see an attribute of a span, an event, a log record, a resource or a data point. Whatever shows,
     * suggests, filters or groups by attributes asks this. It goes by the name and the value alone, and so hides more than
     * {@link #span} does, which knows the SDK.
     */
    public boolean maySee(String key, JsonNode value) {
        return !hidesCost(key, value, false) && sides.stream().noneMatch(side -> mayHold(side, key, value));
    }

    /** Whether the reader may see the values of an OTLP metric. */
    public boolean maySeeMetric(String name, String unit) {
        return !cost
                || !(COST_NAME.matcher(name + " " + unit).find()
                        || CURRENCY.matcher(unit).find());
    }

    /** Whether an input or an output that has this text in it is hidden because it tells a cost. */
    public boolean hidesCostIn(String content) {
        return cost && COST_IN_CONTENT.matcher(content).find();
    }

    public Span span(Span span, Origin origin) {
        if (hidesNothing()) {
            return span;
        }
        List<ContentKey> content = Dialects.read(SentSpan.of(span, origin)).contentKeys();
        Span.Builder copy =
                span.toBuilder().clearAttributes().addAllAttributes(visible(span.getAttributesList(), null, content));
        for (Span.Event.Builder event : copy.getEventsBuilderList()) {
            List<KeyValue> attributes = visible(event.getAttributesList(), event.getName(), content);
            event.clearAttributes().addAllAttributes(attributes);
        }
        for (Span.Link.Builder link : copy.getLinksBuilderList()) {
            List<KeyValue> attributes = visible(link.getAttributesList(), null, content);
            link.clearAttributes().addAllAttributes(attributes);
        }
        return copy.build();
    }

    /** A body is taken for both sides, unless the record is a known event. */
    public LogRecord log(LogRecord log, Origin origin) {
        if (hidesNothing()) {
            return log;
        }
        List<ContentKey> content = LogSpans.contentKeys(log, origin);
        LogRecord.Builder copy =
                log.toBuilder().clearAttributes().addAllAttributes(visible(log.getAttributesList(), null, content));
        if (log.hasBody() && !maySee(Values.attribute(LogPacker.BODY, log.getBody()), Logs.eventName(log), content)) {
            copy.setBody(AnyValue.getDefaultInstance());
        }
        return copy.build();
    }

    /** A resource may have the command line, with a prompt in it. */
    public Origin origin(Origin origin) {
        if (hidesNothing()) {
            return origin;
        }
        ResourceSpans.Builder resource = origin.resource().toBuilder();
        resource.getResourceBuilder()
                .clearAttributes()
                .addAllAttributes(visible(origin.resource().getResource().getAttributesList(), null, List.of()));
        ScopeSpans.Builder scope = origin.scope().toBuilder();
        scope.getScopeBuilder()
                .clearAttributes()
                .addAllAttributes(visible(origin.scope().getScope().getAttributesList(), null, List.of()));
        return Origin.of(resource.build(), scope.build());
    }

    private boolean hidesNothing() {
        return sides.isEmpty() && !cost;
    }

    private List<KeyValue> visible(List<KeyValue> attributes, @Nullable String event, List<ContentKey> content) {
        return attributes.stream()
                .map(one -> maySee(one, event, content)
                        ? one
                        : one.toBuilder().clearValue().build())
                .toList();
    }

    /** What the SDK says of an attribute counts for more than its name. */
    private boolean maySee(KeyValue attribute, @Nullable String event, List<ContentKey> content) {
        String key = attribute.getKey();
        JsonNode value = Values.toJson(attribute.getValue());
        ContentKey place = content.stream()
                .filter(one -> one.matches(event, key))
                .findFirst()
                .orElse(null);
        return place == null
                ? maySee(key, value)
                : !hidesCost(key, value, place.side() != Side.OTHER)
                        && (sides.isEmpty() || Collections.disjoint(sides, sidesAt(place, key, value)));
    }

    private static Set<Side> sidesAt(ContentKey place, String key, JsonNode value) {
        String text = text(value);
        if (text.isEmpty() || (place.isStructure(key) && text.length() < LONG_TEXT)) {
            return Set.of();
        }
        boolean both = place.valueType() == ContentKey.ValueType.TRANSCRIPT
                || (place.side() == Side.OUTPUT && RepeatedInput.isIn(text));
        return both ? BOTH : Set.of(place.side());
    }

    private boolean hidesCost(String key, JsonNode value, boolean markedAsContent) {
        if (!cost) {
            return false;
        }
        Pattern member = markedAsContent || CONTENT_NAME.matcher(key).find() ? COST_IN_CONTENT : COST_MEMBER;
        return COST_NAME.matcher(key).find() || member.matcher(text(value)).find();
    }

    /** A number or a flag is no content, so counts such as {@code usage.input} stay. */
    private static boolean mayHold(Side side, String key, JsonNode value) {
        int longest = longestText(value);
        return longest >= LONG_TEXT
                || (longest > 0
                        && (requireNonNull(NAMES.get(side)).matcher(key).find()
                                || requireNonNull(MEMBERS.get(side))
                                        .matcher(text(value))
                                        .find()));
    }

    private static int longestText(JsonNode value) {
        return value.isTextual() || value.isBinary()
                ? value.asText().length()
                : value.valueStream()
                        .mapToInt(HiddenContentFilter::longestText)
                        .max()
                        .orElse(0);
    }

    private static String text(JsonNode value) {
        return value.isTextual() ? value.asText() : value.toString();
    }

    private static Map<Side, Pattern> bySide(Function<Side, String> pattern) {
        return BOTH.stream()
                .collect(Collectors.toMap(
                        side -> side, side -> Pattern.compile(pattern.apply(side), Pattern.CASE_INSENSITIVE)));
    }
}
