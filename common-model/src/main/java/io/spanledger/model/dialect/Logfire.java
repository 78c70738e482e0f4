package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.trace.v1.Status;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Logfire, with its own instrumentations of the OpenAI and Anthropic clients. */
final class Logfire extends Dialect {
    private static final Set<String> OWNED = Set.of(
            "logfire",
            "async",
            "events",
            "model_settings",
            "operation",
            "prompt",
            "raw_input",
            "request_data",
            "response",
            "response_data");

    private static final List<ContentKey> CONTENT = List.of(
            input("prompt"),
            input("request_data"),
            input("raw_input"),
            input("events").withValueType(ValueType.TRANSCRIPT),
            output("response_data"),
            output("response"));

    private static final List<String> REPLY = List.of(
            "response_data", "events", "gen_ai.output.messages", "gen_ai.response.model", "gen_ai.usage.input_tokens");

    /** Of the requests that it knows only by their URL, these run a model. The others manage files, batches and so on. */
    private static final Pattern BILLED_URL = Pattern.compile(
            "(/audio/(speech|transcriptions|translations)|/images/\\w+|/videos|/responses/compact|/v1/complete)(\\?.*)?$");

    Logfire() {
        super("logfire");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) || span.resource().mentions("telemetry.sdk.name", "logfire");
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("Logfire");
        facts.tags(sent.texts("logfire.tags"));
        facts.metadata().addAll(sent.json("logfire.metadata"));
        String url = sent.has("request_data") ? sent.text("url") : null;
        if (url != null && !BILLED_URL.matcher(url).find() && !sent.has("gen_ai.usage.input_tokens")) {
            facts.billsNothing();
        } else if (url != null || (sent.has("request_data") && isImageGeneration(span))) {
            readMedia(span, facts);
        } else if (opensStream(span)) {
            facts.type(SpanType.SPAN);
        } else if (sent.has("request_data") && !sent.has("gen_ai.operation.name")) {
            facts.type(span.span().getName().startsWith("Embedding") ? SpanType.EMBEDDING : SpanType.GENERATION);
            if (!sent.has("gen_ai.request.model")) {
                facts.label(
                        Label.REQUEST_MODEL,
                        sent.json("request_data").path("model").textValue());
            }
        }
        facts.usage().reply(ProviderReply.ofUsage(sent.json("gen_ai.usage.raw")));
        if (sent.mentions("response_data", "usage")) {
            facts.usage().reply(ProviderReply.ofUsage(sent.json("response_data").path("usage")));
        }
        facts.usage().replyMayBeIn("response");
        facts.cost(sent.number("operation.cost"));
        facts.costMayMiss(TokenType.CACHE_WRITE_1H);
    }

    private static boolean isImageGeneration(SentSpan span) {
        return span.span().getName().startsWith("Image Generation")
                || MediaCalls.makesImages(span.attributes().text("gen_ai.operation.name"));
    }

    private static void readMedia(SentSpan span, SpanFactsBuilder facts) {
        JsonNode request = span.attributes().json("request_data");
        facts.type(SpanType.GENERATION);
        facts.label(Label.REQUEST_MODEL, request.path("model").textValue());
        if (!span.failed()) {
            MediaCalls.readBodies(request, span.attributes().json("response_data"), facts);
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        Attributes sent = span.attributes();
        return sent.json(sent.has("model_settings") ? "model_settings" : "request_data");
    }

    /** The span of a streamed request ends before the reply. A log beside it describes the whole call again. */
    private static boolean opensStream(SentSpan span) {
        Attributes sent = span.attributes();
        return sent.has("request_data")
                && sent.has("async")
                && "span".equals(sent.text("logfire.span_type"))
                && span.span().getStatus().getCode() != Status.StatusCode.STATUS_CODE_ERROR
                && REPLY.stream().noneMatch(sent::has);
    }
}
