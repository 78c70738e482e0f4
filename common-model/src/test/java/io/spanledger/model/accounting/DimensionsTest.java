package io.spanledger.model.accounting;

import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.OwnDimension;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DimensionsTest {
    private static final List<OwnDimension> CUSTOMER =
            List.of(new OwnDimension("customer", List.of("app.customer", "tenant")));

    @Test
    void theSpanComesBeforeItsMetadataAndThatBeforeTheResource() {
        TestSpan span = span().resource("app.customer", "of resource");
        assertThat(customer(span.sent())).isEqualTo("of resource");
        assertThat(customer(span.with("langfuse.trace.metadata.tenant", "of metadata")
                        .sent()))
                .isEqualTo("of metadata");
        assertThat(customer(span.with("tenant", "second key").sent())).isEqualTo("second key");
        assertThat(customer(span.with("app.customer", "first key").sent())).isEqualTo("first key");
    }

    @Test
    void aNumberIsOneTextWhateverItsType() {
        assertThat(Stream.of(12_000_000L, 12_000_000.0, "12000000")
                        .map(id -> customer(span("tenant", id).sent())))
                .containsOnly("12000000");
    }

    @Test
    void aBlankValueIsNoneAndALongOneIsCut() {
        assertThat(customer(span("app.customer", " ", "tenant", "acme").sent())).isEqualTo("acme");
        assertThat(customer(span("tenant", "x".repeat(600)).sent())).hasSize(512);
    }

    @Test
    void anInputIsNeverAValue() {
        SentSpan sent = chat("m", "gen_ai.input.messages", "private").sent();

        assertThat(Dialects.read(sent, List.of(new OwnDimension("prompted", List.of("gen_ai.input.messages"))))
                        .facts()
                        .labels()
                        .dimensions())
                .isEmpty();
    }

    @Test
    void redactionKeepsCustomersApart() {
        Redaction redaction = new Redaction(RedactionMode.ALL, new byte[] {1}, CUSTOMER);
        List<Function<String, TestSpan>> places = List.of(
                email -> span("app.customer", email),
                email -> span().resource("tenant", email),
                email -> span("langfuse.trace.metadata.tenant", email),
                email -> span("openinference.span.kind", "CHAIN", "metadata", json("{'tenant': '" + email + "'}")));
        String ann = customer(redaction.span(span("tenant", "ann@example.com").sent()));

        assertThat(ann).matches("email_[0-9a-f]{20}");
        for (Function<String, TestSpan> place : places) {
            assertThat(customer(redaction.span(place.apply("ann@example.com").sent())))
                    .isEqualTo(ann);
            assertThat(customer(redaction.span(place.apply("bob@example.com").sent())))
                    .startsWith("email_")
                    .isNotEqualTo(ann);
        }
        assertThat(redaction
                        .span(span("subtenant", "ann@example.com").sent())
                        .attributes()
                        .text("subtenant"))
                .isEqualTo("[EMAIL]");
    }

    @Test
    void whatWasRedactedBeforeTheDimensionWasDefinedIsNoValue() {
        assertThat(customer(new Redaction(RedactionMode.ALL, new byte[] {1})
                        .span(span("tenant", "ann@example.com").sent())))
                .isNull();
    }

    @Test
    void aCallHasItsOwnValueElseTheNearestAboveElseAnyOfTheTrace() {
        Map<Long, Labels> calls = attribute(
                span().id(1),
                span("tenant", "first").id(2).under(1),
                span("tenant", "second").id(3).under(1),
                call(4, 3).with("tenant", "own"),
                call(5, 3),
                call(6, 1));

        assertThat(Stream.of(4L, 5L, 6L).map(id -> calls.get(id).dimensions().get("customer")))
                .containsExactly("own", "second", "first");
    }

    @Test
    void theAgentAndThePromptAreTheNearestAboveAndNeverThoseOfAnotherBranch() {
        Map<Long, Labels> calls = attribute(
                span().id(1),
                span("gen_ai.agent.name", "planner", "gen_ai.prompt.name", "plan", "gen_ai.prompt.version", "3")
                        .id(2)
                        .under(1),
                span("openinference.span.kind", "AGENT").named("coder").id(3).under(2),
                call(4, 2).resource("service.name", "shop"),
                call(5, 3).with("gen_ai.prompt.name", "code"),
                call(6, 1));

        assertThat(Stream.of(4L, 5L, 6L)
                        .map(id -> Label.ORIGIN.stream()
                                .map(calls.get(id)::get)
                                .toList()
                                .toString()))
                .containsExactly("[shop, planner, plan, 3]", "[null, coder, code, null]", "[null, null, null, null]");
    }

    private static TestSpan call(long id, long parent) {
        return chat("gpt-4o").tokens(id, 1).id(id).under(parent);
    }

    private static Map<Long, Labels> attribute(TestSpan... spans) {
        return TraceAttribution.of(
                        Stream.of(spans)
                                .map(span -> span.outline().withLabels(labels(span.sent())))
                                .toList(),
                        List.of())
                .bySpan();
    }

    private static Labels labels(SentSpan span) {
        return Dialects.read(span, CUSTOMER).facts().labels();
    }

    private static String customer(SentSpan span) {
        return labels(span).dimensions().get("customer");
    }
}
