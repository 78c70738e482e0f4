package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.accounting.TestSummaries;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.SpanPacker;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.dialect.SpanTraitsReader;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.feedback.SpanFeedback;
import io.spanledger.model.mutation.Mutator;
import io.spanledger.model.mutation.Outcomes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whatever a span's attributes say, it can be stored, billed and shown as a conversation. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MessageMutationTest {
    private final Mutator members = new Mutator(4, "conversation", "usage");
    private final Mutator names = new Mutator(5, "dialect", "feedback");

    MessageMutationTest() throws IOException {}

    @Test
    void noAttributeBreaksATrace() throws Exception {
        List<RecordedTrace> recordings = RecordedTrace.all();
        Outcomes outcomes = new Outcomes(null);
        for (int round = 0; round < Mutator.rounds(500); round++) {
            List<SentSpan> spans =
                    names.pick(recordings).spans().stream().map(this::mutated).toList();
            LogRecord log = LogRecord.newBuilder()
                    .setEventName(names.pick(List.of("gen_ai.choice", "gen_ai.user.message", "gen_ai.tool.message")))
                    .setBody(otlp(members.value()))
                    .build();
            outcomes.run(() -> read(spans, log));
        }
        outcomes.assertNoFault();
    }

    private static void read(List<SentSpan> spans, LogRecord log) {
        List<SpanOutline> outlines = spans.stream().map(TestSpan::outline).toList();
        TestSummaries.summarize(outlines);
        List<Turn> turns = new ArrayList<>();
        for (int i = 0; i < spans.size(); i++) {
            SentSpan sent = spans.get(i);
            SpanOutline span = outlines.get(i);
            Json.text(Dialects.parameters(sent));
            Json.text(span.facts().metadata());
            SpanTraitsReader.of(sent, span.facts().type());
            SpanFeedback.of(sent.span(), span.start());
            SpanPacker.pack(sent.span(), Dialects.read(sent).contentKeys(), new Pieces());
            turns.add(new Turn(
                    new UUID(1, 1),
                    span.spanId(),
                    span.parentSpanId(),
                    span.start(),
                    span.end(),
                    span.facts().type(),
                    span.facts().reportsUsage(),
                    null,
                    0,
                    BigDecimal.ZERO,
                    span.facts().failed(),
                    null,
                    Exchange.of(sent, i == 0 ? List.of(log) : List.of())));
        }
        new Redaction(RedactionMode.ALL, new byte[1]).span(spans.get(0));
        Conversation conversation = new Conversation();
        conversation.addTrace(turns);
        conversation.addTrace(turns);
        conversation.entries().forEach(entry -> Json.text(ChatMessage.of(entry.message())));
    }

    private SentSpan mutated(SentSpan sent) {
        Span.Builder span = sent.span().toBuilder().clearAttributes();
        span.addAllAttributes(mutated(sent.span().getAttributesList()));
        for (Span.Event.Builder event : span.getEventsBuilderList()) {
            List<KeyValue> attributes = mutated(event.getAttributesList());
            event.clearAttributes().addAllAttributes(attributes);
        }
        if (names.random.nextInt(4) == 0) {
            span.addEventsBuilder().setName(names.word()).addAllAttributes(mutated(List.of()));
        }
        return SentSpan.of(span.build(), sent.origin());
    }

    private List<KeyValue> mutated(List<KeyValue> valid) {
        List<KeyValue> attributes = new ArrayList<>();
        for (KeyValue attribute : valid) {
            JsonNode value = Values.toJson(attribute.getValue());
            boolean structured = Json.parseOrMissing(value.textValue()).isContainerNode();
            boolean hit = names.random.nextInt(structured ? 2 : 10) == 0;
            attributes.add(hit ? Values.attribute(attribute.getKey(), otlp(members.json(value))) : attribute);
            if (names.random.nextInt(structured ? 2 : 20) == 0) {
                attributes.add(attribute.toBuilder().setKey(key()).build());
            }
        }
        for (int added = names.random.nextInt(12); added > 0; added--) {
            JsonNode value = (names.random.nextBoolean() ? names : members).value();
            attributes.add(Values.attribute(key(), names.random.nextBoolean() ? otlp(value) : value.toString()));
        }
        return attributes;
    }

    private String key() {
        String word = names.word();
        return word.endsWith(".")
                ? word + names.pick(List.of("", "0.", "99999999999.", "0.message.")) + names.word()
                : word;
    }

    private static AnyValue otlp(JsonNode json) {
        AnyValue.Builder value = AnyValue.newBuilder();
        if (json.isObject()) {
            json.forEachEntry((key, member) ->
                    value.getKvlistValueBuilder().addValues(Values.attribute(Texts.storable(key), otlp(member))));
        } else if (json.isArray()) {
            json.forEach(item -> value.getArrayValueBuilder().addValues(otlp(item)));
        } else if (json.isIntegralNumber()) {
            value.setIntValue(json.longValue());
        } else if (json.isNumber()) {
            value.setDoubleValue(Double.parseDouble(json.asText()));
        } else if (json.isBoolean()) {
            value.setBoolValue(json.booleanValue());
        } else if (json.isTextual()) {
            value.setStringValue(Texts.storable(json.textValue()));
        }
        return value.build();
    }
}
