package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.usage.Unit;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the images, characters and seconds of calls to the image and audio APIs of OpenAI and its imitators. */
final class MediaCalls {
    private static final Set<String> IMAGE_OPERATIONS =
            Set.of("image", "image_generation", "image_edit", "image_variation");
    private static final Set<String> SPEECH_OPERATIONS = Set.of("audio", "text_to_speech");
    private static final Set<String> OTHER_OPERATIONS = Set.of("speech_to_text", "speech_to_text_translate");

    private static final Pattern SIZE = Pattern.compile("\\d{3,4}x\\d{3,4}");

    private MediaCalls() {}

    static boolean isOperation(@Nullable String operation) {
        return operation != null
                && (makesImages(operation)
                        || SPEECH_OPERATIONS.contains(operation)
                        || OTHER_OPERATIONS.contains(operation));
    }

    static boolean makesImages(@Nullable String operation) {
        return operation != null && IMAGE_OPERATIONS.contains(operation);
    }

    /** Takes a span whose {@code gen_ai.operation.name} is one of these operations. */
    static void readAttributes(SentSpan span, String operation, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        if (span.failed()) {
            return;
        }
        if (makesImages(operation)) {
            facts.factors().quantity(imageUnit(sent), size(sent.json("gen_ai.response.image")));
            facts.factors().quantity(imageUnit(sent), sent.number("gen_ai.request.image.count"));
        } else if (SPEECH_OPERATIONS.contains(operation)) {
            JsonNode text = sent.json("gen_ai.input.messages").at("/0/parts/0/content");
            facts.factors().quantity(Unit.CHARACTER, characters(text));
        } else {
            facts.factors()
                    .quantity(
                            Unit.SECOND,
                            sent.number("gen_ai.response.audio.duration", "gen_ai.request.audio_duration"));
        }
    }

    /** Takes the bodies of a successful request and its reply, either of which may be missing. */
    static void readBodies(JsonNode request, JsonNode reply, SpanFactsBuilder facts) {
        JsonNode usage = reply.path("usage");
        ProviderReply tokens = ProviderReply.ofUsage(usage);
        if (tokens != null) {
            facts.usage().reply(tokens);
            return;
        }
        if (request.has("voice")) {
            facts.factors().quantity(Unit.CHARACTER, characters(request.path("input")));
        }
        String imageUnit = imageUnit(
                request.path("model").textValue(),
                request.path("quality").textValue(),
                request.path("size").textValue());
        facts.factors().quantity(imageUnit, size(reply.path(reply.has("created") ? "data" : "images")));
        facts.factors().quantity(Unit.SECOND, Attributes.numberOf(usage.path("seconds")));
        facts.factors().quantity(Unit.SECOND, Attributes.numberOf(reply.path("duration")));
    }

    static String imageUnit(Attributes sent) {
        return imageUnit(
                sent.text("gen_ai.request.model"),
                sent.text("gen_ai.request.image.quality", "gen_ai.request.image_quality"),
                sent.text("gen_ai.request.image.size", "gen_ai.request.image_size"));
    }

    /** DALL-E's price for an image is that of the default size and quality, so any other is a unit of its own. */
    private static String imageUnit(@Nullable String model, @Nullable String quality, @Nullable String size) {
        if (model == null || !model.contains("dall-e")) {
            return Unit.IMAGE;
        }
        boolean otherSize =
                size != null && !size.equals("1024x1024") && SIZE.matcher(size).matches();
        return Unit.IMAGE + ("hd".equals(quality) ? "_hd" : "") + (otherSize ? "_" + size : "");
    }

    private static BigDecimal size(JsonNode list) {
        return BigDecimal.valueOf(list.isArray() ? list.size() : 0);
    }

    private static BigDecimal characters(JsonNode text) {
        return BigDecimal.valueOf(text.isTextual() ? text.asText().codePoints().count() : 0);
    }
}
