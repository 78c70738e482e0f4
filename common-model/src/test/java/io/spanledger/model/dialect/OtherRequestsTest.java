package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestBills.bill;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Requests that are no chats: images and audio are calls with quantities, and the management of an account is none. */
class OtherRequestsTest {
    static Stream<TestSpan> free() {
        return Stream.of(
                openInference("FileObject", "{'purpose':'batch'}", "{'id':'file-1'}"),
                openInference("SyncPage[Model]", "{}", "{'data':[]}"),
                openInference("Batch", "{'endpoint':'/v1/responses'}", "{'id':'batch_1'}"),
                openInference("ModerationCreateResponse", "{'model':'omni-moderation-latest'}", "{}"),
                openInference("HttpxBinaryResponseContent", "{}", "{}"),
                logfire("/moderations", "{'model':'omni-moderation-latest'}").failed("refused"),
                logfire("/v1/messages/count_tokens", "{'model':'claude-sonnet-4-5'}"),
                openLit("moderation", "omni-moderation-latest").with("gen_ai.usage.cost", 0),
                openLit("chat", "gpt-4o").named("responses.retrieve gpt-4o"),
                span("gen_ai.request.model", "claude-sonnet-4-5").named("anthropic.messages.batches.create"));
    }

    static Stream<Arguments> media() {
        String speech = "{'model':'tts-1','voice':'alloy','input':'Grüß dich'}";
        return Stream.of(
                Arguments.of(
                        openInference("ImagesResponse", "{'model':'dall-e-3'}", "{'created':1,'data':[{},{}]}"),
                        Unit.IMAGE,
                        "2"),
                Arguments.of(openInference("HttpxBinaryResponseContent", speech, "{}"), Unit.CHARACTER, "9"),
                Arguments.of(
                        openInference(
                                "Transcription",
                                "{'model':'whisper-1'}",
                                "{'text':'Hi','usage':{'type':'duration','seconds':12}}"),
                        Unit.SECOND,
                        "12"),
                Arguments.of(logfire("/audio/speech", speech), Unit.CHARACTER, "9"),
                Arguments.of(
                        openLit("audio", "tts-1")
                                .with("gen_ai.input.messages", json("[{'parts':[{'content':'Hello'}]}]")),
                        Unit.CHARACTER,
                        "5"),
                Arguments.of(
                        span("gen_ai.operation.name", "image_generation", "gen_ai.request.model", "dall-e-3")
                                .scope("@traceloop/instrumentation-openai"),
                        Unit.IMAGE,
                        "1"),
                Arguments.of(
                        span("langfuse.observation.model.name", "whisper-1")
                                .with("langfuse.observation.usage_details", json("{'input_seconds':7.5}")),
                        Unit.SECOND,
                        "7.5"));
    }

    @ParameterizedTest
    @MethodSource("free")
    void aFreeRequestIsNoCall(TestSpan span) {
        bill(span).hasCalls(0);
    }

    @ParameterizedTest
    @MethodSource("media")
    void imagesAndAudioAreCallsWithQuantities(TestSpan span, String unit, String quantity) {
        TestBills bill = bill(span).hasCalls(1).hasQuantity(unit, quantity).hasTokens(TokenType.INPUT, 0);
        assertThat(bill.calls().get(0).labels().model()).isNotNull();
        assertThat(span.failed("refused").facts().factors().quantities().isEmpty())
                .isEqualTo(!span.sent().attributes().hasNamespace("langfuse"));
    }

    @Test
    void anImageThatIsBilledByTheTokenHasTheCountsOfItsReply() {
        String reply = "{'created':1,'data':[{}],'usage':{'input_tokens':100,'output_tokens':1000}}";
        bill(openInference("ImagesResponse", "{'model':'gpt-image-1'}", reply)).costs("0.0405");
    }

    @Test
    void aLargerImageIsNotBilledAsOneOfTheDefaultSize() {
        String reply = "{'created':1,'data':[{}]}";
        bill(openInference("ImagesResponse", "{'model':'dall-e-3','size':'1024x1024'}", reply))
                .costs("0.04");
        bill(openInference("ImagesResponse", "{'model':'dall-e-3','size':'1024x1792','quality':'hd'}", reply))
                .hasQuantity("image_hd_1024x1792", "1")
                .hasDoubt(Doubt.NO_PRICE);
    }

    @Test
    void coheresEmbeddingsHaveTheirCountsInTheirMetadata() {
        bill(span(
                        "openinference.span.kind",
                        "EMBEDDING",
                        "output.value",
                        json("{'meta':{'billed_units':{'input_tokens':4}}}")))
                .hasTokens(TokenType.INPUT, 4);
    }

    @Test
    void aTranscriptionOfUnknownLengthIsUnpriced() {
        assertThat(bill(logfire("/audio/transcriptions", "{'model':'whisper-1'}"))
                        .calls())
                .singleElement()
                .matches(call -> call.cost().isUnpriced());
    }

    @Test
    void openLitsImagesOfOneSecondAreTwoCallsAndEachImageIsPaidFor() {
        Object[] reply = {
            "gen_ai.response.id", "1797760800", "gen_ai.response.image", json("['a','b']"), "gen_ai.usage.cost", 0.02
        };
        bill(
                        openLit("image", "dall-e-2").with(reply),
                        openLit("image", "dall-e-2").with(reply).id(2))
                .hasCalls(2)
                .costs("0.08");
    }

    private static TestSpan openInference(String replyClass, String request, String reply) {
        return span("openinference.span.kind", "LLM", "llm.system", "openai")
                .with("input.value", json(request), "output.value", json(reply))
                .named(replyClass)
                .scope("openinference.instrumentation.openai");
    }

    private static TestSpan logfire(String url, String request) {
        return span("logfire.span_type", "span", "async", false, "url", url, "request_data", json(request));
    }

    private static TestSpan openLit(String operation, String model) {
        return span("gen_ai.operation.name", operation, "gen_ai.request.model", model)
                .scope("openlit.instrumentation.openai");
    }
}
