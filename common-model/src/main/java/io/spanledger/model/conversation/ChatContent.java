package io.spanledger.model.conversation;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The content of a {@link ChatMessage}: a string, or a list of parts if there are media. */
public sealed interface ChatContent {
    record PlainText(@JsonValue String text) implements ChatContent {}

    record Parts(@JsonValue List<ChatPart> parts) implements ChatContent {}

    sealed interface ChatPart {}

    record TextPart(String type, String text) implements ChatPart {}

    record ImagePart(
            String type,
            @JsonProperty("image_url") ImageUrl imageUrl,
            @JsonProperty("media_type") @Nullable String mediaType)
            implements ChatPart {}

    record ImageUrl(@Nullable String url) {}

    record AudioPart(
            String type,
            @JsonProperty("audio_data") String audioData,
            @JsonProperty("media_type") @Nullable String mediaType)
            implements ChatPart {}

    record FilePart(
            String type,
            @Nullable String url,
            @JsonProperty("media_type") @Nullable String mediaType) implements ChatPart {}

    /** Null if the message has none. */
    static @Nullable ChatContent of(Message message) {
        if (!message.parts(Part.Media.class).isEmpty()) {
            return new Parts(message.content().stream().map(ChatContent::part).toList());
        }
        return message.content().isEmpty() && message.role() != Role.TOOL ? null : new PlainText(message.text());
    }

    private static ChatPart part(Part part) {
        if (!(part instanceof Part.Media media)) {
            return new TextPart("text", ((Part.Text) part).text());
        }
        String url = media.url();
        if (media.kind().equals("image")) {
            return new ImagePart("image_url", new ImageUrl(url), media.mediaType());
        } else if (media.kind().equals("audio") && url != null && url.startsWith("data:")) {
            return new AudioPart("audio", url.substring(url.indexOf(',') + 1), media.mediaType());
        }
        return new FilePart(media.kind(), url, media.mediaType());
    }
}
