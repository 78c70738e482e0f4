package io.spanledger.model.privacy;

import static io.spanledger.model.otlp.Values.attribute;
import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpanRedactionTest {
    private static final String ANN = "ann@example.com";

    private final Redaction all = new Redaction(RedactionMode.ALL, new byte[] {1});

    /** The recordings hold nothing private but the loopback address of the server that they were made with. */
    @ParameterizedTest
    @MethodSource("io.spanledger.model.dialect.RecordedTrace#all")
    void aRecordingKeepsItsTextAndItsBill(RecordedTrace recording) {
        for (SentSpan sent : recording.spans()) {
            SentSpan redacted = all.span(sent);
            SpanFacts before = Dialects.read(sent).facts();
            SpanFacts after = Dialects.read(redacted).facts();

            assertThat(after.usage()).isEqualTo(before.usage());
            assertThat(after.sentCost()).isEqualTo(before.sentCost());
            assertThat(after.labels()).isEqualTo(before.labels());
            assertThat(lines(redacted))
                    .filteredOn(not(Set.copyOf(lines(sent))::contains))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"OFF, false, false", "INPUT, true, false", "OUTPUT, false, true", "ALL, true, true"})
    void theModeChoosesTheSides(RedactionMode mode, boolean input, boolean output) {
        SentSpan span = new Redaction(mode, new byte[] {1})
                .span(span(
                        attribute("gen_ai.input.messages", ANN),
                        attribute("gen_ai.output.messages", ANN),
                        attribute("note", ANN)));

        assertThat(span.attributes().text("gen_ai.input.messages")).isEqualTo(input ? "[EMAIL]" : ANN);
        assertThat(span.attributes().text("gen_ai.output.messages")).isEqualTo(output ? "[EMAIL]" : ANN);
        assertThat(span.attributes().text("note")).isEqualTo(input || output ? "[EMAIL]" : ANN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"user.id", "enduser.id", "userId", "langfuse.user.id", "langwatch.user_id", "gen_ai.user"})
    void aUserHasOnePseudonymInAProject(String key) {
        String ann = user(all, key, ANN);

        assertThat(ann)
                .matches("email_\\p{XDigit}{20}")
                .isEqualTo(user(all, "user.id", "Ann@Example.com"))
                .isNotEqualTo(user(all, key, "bob@example.com"))
                .isNotEqualTo(user(new Redaction(RedactionMode.ALL, new byte[] {2}), key, ANN));
        assertThat(user(all, key, "2345678901")).isEqualTo("2345678901");
    }

    @ParameterizedTest
    @ValueSource(strings = {"user.email", "metadata.user_api_key_user_email"})
    void usersThatAreKnownByTheirAddressStayApart(String key) {
        assertThat(all.span(span(attribute(key, ANN))).attributes().text(key)).matches("email_\\p{XDigit}{20}");
    }

    @Test
    void aCleanSpanIsHandedBack() {
        SentSpan clean = span(attribute("note", List.of("fine", 4111111111111112L)));
        assertThat(all.span(clean)).isSameAs(clean);
    }

    private static List<String> lines(SentSpan sent) {
        return (sent.span() + "\n" + sent.origin().resource() + sent.origin().scope())
                .replace("127.0.0.1", "[IP]")
                .lines()
                .toList();
    }

    private static String user(Redaction redaction, String key, String id) {
        return Dialects.read(redaction.span(span(attribute(key, id))))
                .facts()
                .labels()
                .get(Label.USER_ID);
    }

    private static SentSpan span(KeyValue... attributes) {
        return SentSpan.of(
                Span.newBuilder().addAllAttributes(List.of(attributes)).build(),
                Origin.of(ResourceSpans.getDefaultInstance(), ScopeSpans.getDefaultInstance()));
    }
}
