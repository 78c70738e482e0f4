package io.spanledger.model.privacy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.LogSpans;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A project's redaction, for one batch or request on one thread. When it is off, every method returns its argument.
 */
public final class Redaction {
    public static final Redaction NONE = new Redaction(RedactionMode.OFF, new byte[0]);

    private final RedactionMode mode;
    private final byte[] key;
    private final TextRedactor texts;
    private final FullRedactor placeholders;

    /** Series that differ only in an address must stay apart, or their points would replace each other. */
    private final FullRedactor pseudonyms;

    /** The key makes the project's pseudonyms. */
    public Redaction(RedactionMode mode, byte[] key) {
        this(mode, key, List.of());
    }

    /** The values of the dimensions get pseudonyms, as ids do, since totals are grouped by them. */
    public Redaction(RedactionMode mode, byte[] key, List<OwnDimension> dimensions) {
        this.mode = mode;
        this.key = key.clone();
        texts = new TextRedactor(
                this.key,
                false,
                dimensions.stream()
                        .flatMap(dimension -> dimension.attributes().stream())
                        .toList());
        placeholders = new FullRedactor(texts);
        pseudonyms = new FullRedactor(new TextRedactor(this.key, true, List.of()));
    }

    public boolean isOn() {
        return mode != RedactionMode.OFF;
    }

    /** Returns the very same object if there is nothing to take out of the span, its resource or its scope. */
    @SuppressWarnings("ReferenceEquality") // An unchanged origin is the same object.
    public SentSpan span(SentSpan sent) {
        if (!isOn()) {
            return sent;
        }
        List<ContentKey> content =
                mode == RedactionMode.ALL ? List.of() : Dialects.read(sent).contentKeys();
        var span = redactorFor(content).redact(sent.span(), null);
        Origin origin = origin(sent.origin());
        return origin == sent.origin() && span.equals(sent.span()) ? sent : SentSpan.of(span, origin);
    }

    public LogRecord log(LogRecord log, Origin origin) {
        return isOn() ? redactorFor(LogSpans.contentKeys(log, origin)).redact(log, Logs.eventName(log)) : log;
    }

    public Origin origin(Origin origin) {
        return isOn() ? placeholders.origin(origin) : origin;
    }

    public Metric metric(Metric metric) {
        return isOn() ? pseudonyms.messages.redact(metric, null) : metric;
    }

    public Origin metricOrigin(Origin origin) {
        return isOn() ? pseudonyms.origin(origin) : origin;
    }

    /** Its id stays, since the caller finds it by that. */
    public Feedback feedback(Feedback given) {
        if (!isOn()) {
            return given;
        }
        Feedback.Target target = given.target();
        String extra = texts.text(Json.text(Json.storable(given.extra())), FieldSensitivity.TEXT);
        return new Feedback(
                given.id(),
                given.kind(),
                new Feedback.Target(
                        target.traceId(), target.spanId(), optional(target.sessionId(), FieldSensitivity.ID)),
                given.time(),
                optional(given.name(), FieldSensitivity.TEXT),
                given.value(),
                optional(given.label(), FieldSensitivity.TEXT),
                given.passed(),
                optional(given.comment(), FieldSensitivity.TEXT),
                Json.parseOrMissing(extra) instanceof ObjectNode object ? object : Json.object());
    }

    /** Any text, be it JSON or not. */
    public String text(String text) {
        return isOn() ? texts.text(text, FieldSensitivity.TEXT) : text;
    }

    /** What to hash for the identity of unredacted bytes: a plain hash of them would confirm a guess. */
    public byte[] identityBytes(byte[] original) {
        return isOn() ? Digests.hmac(key, original) : original;
    }

    private @Nullable String optional(@Nullable String text, FieldSensitivity sensitivity) {
        return text == null ? null : texts.text(text, sensitivity);
    }

    /** A value is exempt only if it is known to hold nothing but the side that the mode leaves alone. */
    private MessageRedactor redactorFor(List<ContentKey> content) {
        if (mode == RedactionMode.ALL) {
            return placeholders.messages;
        }
        Side left = mode.input() ? Side.OUTPUT : Side.INPUT;
        return new MessageRedactor(texts, (event, name) -> {
            List<ContentKey> places =
                    content.stream().filter(place -> place.matches(event, name)).toList();
            return !places.isEmpty()
                    && places.stream()
                            .allMatch(place ->
                                    place.side() == left && place.valueType() != ContentKey.ValueType.TRANSCRIPT);
        });
    }

    /** Exempts nothing. The items of a batch share their resources and scopes, each of which is redacted once. */
    private static final class FullRedactor {
        private final MessageRedactor messages;
        private final IdentityHashMap<Object, Origin> byResource = new IdentityHashMap<>();
        private final IdentityHashMap<Origin, Origin> byOrigin = new IdentityHashMap<>();

        FullRedactor(TextRedactor texts) {
            messages = new MessageRedactor(texts, MessageRedactor.Exemption.NOTHING);
        }

        Origin origin(Origin origin) {
            return byOrigin.computeIfAbsent(origin, this::redact);
        }

        @SuppressWarnings("ReferenceEquality") // An unchanged resource is the same object.
        private Origin redact(Origin sent) {
            Origin resource = byResource.computeIfAbsent(sent.resource(), unseen -> {
                var redacted = messages.redact(sent.resource(), null);
                return redacted.equals(sent.resource()) ? sent : Origin.of(redacted, sent.scope());
            });
            var scope = messages.redact(sent.scope(), null);
            return resource.resource() == sent.resource() && scope.equals(sent.scope())
                    ? sent
                    : resource.withScope(scope);
        }
    }
}
