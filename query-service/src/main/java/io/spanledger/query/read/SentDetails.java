package io.spanledger.query.read;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.common.v1.InstrumentationScope;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.otlp.Values;
import java.time.Instant;
import java.util.List;

/** What was sent with a span: its attributes, events, links, resource and scope. */
public record SentDetails(
        String statusMessage,
        String traceState,
        long flags,
        @JsonUnwrapped SentAttributes attributes,
        List<SpanEvent> events,
        long droppedEventsCount,
        List<SpanLink> links,
        long droppedLinksCount,
        @JsonUnwrapped SentOrigin origin) {

    public record SentAttributes(ObjectNode attributes, long droppedAttributesCount) {
        static SentAttributes of(List<KeyValue> attributes, int dropped) {
            return new SentAttributes(Values.toJson(attributes), Integer.toUnsignedLong(dropped));
        }
    }

    public record SpanEvent(
            String name, Instant timestamp, @JsonUnwrapped SentAttributes attributes) {}

    public record SpanLink(
            String traceId,
            String spanId,
            String traceState,
            long flags,
            @JsonUnwrapped SentAttributes attributes) {}

    public record SentScope(
            String name,
            String version,
            String schemaUrl,
            @JsonUnwrapped SentAttributes attributes) {}

    /** Also that of a log record. */
    public record SentOrigin(ObjectNode resource, String resourceSchemaUrl, SentScope scope) {
        public static SentOrigin of(Origin origin) {
            InstrumentationScope scope = origin.scope().getScope();
            return new SentOrigin(
                    Values.toJson(origin.resource().getResource().getAttributesList()),
                    origin.resource().getSchemaUrl(),
                    new SentScope(
                            scope.getName(),
                            scope.getVersion(),
                            origin.scope().getSchemaUrl(),
                            SentAttributes.of(scope.getAttributesList(), scope.getDroppedAttributesCount())));
        }
    }

    public static SentDetails of(SentSpan sent) {
        Span span = sent.span();
        return new SentDetails(
                span.getStatus().getMessage(),
                span.getTraceState(),
                Integer.toUnsignedLong(span.getFlags()),
                SentAttributes.of(span.getAttributesList(), span.getDroppedAttributesCount()),
                span.getEventsList().stream().map(SentDetails::event).toList(),
                Integer.toUnsignedLong(span.getDroppedEventsCount()),
                span.getLinksList().stream().map(SentDetails::link).toList(),
                Integer.toUnsignedLong(span.getDroppedLinksCount()),
                SentOrigin.of(sent.origin()));
    }

    private static SpanEvent event(Span.Event event) {
        return new SpanEvent(
                event.getName(),
                Times.ofNanos(event.getTimeUnixNano()),
                SentAttributes.of(event.getAttributesList(), event.getDroppedAttributesCount()));
    }

    private static SpanLink link(Span.Link link) {
        return new SpanLink(
                Ids.hex(link.getTraceId()),
                Ids.hex(link.getSpanId()),
                link.getTraceState(),
                Integer.toUnsignedLong(link.getFlags()),
                SentAttributes.of(link.getAttributesList(), link.getDroppedAttributesCount()));
    }
}
