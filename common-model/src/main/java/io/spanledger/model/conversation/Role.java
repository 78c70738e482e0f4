package io.spanledger.model.conversation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who speaks. */
public enum Role {
    SYSTEM,
    USER,
    ASSISTANT,
    TOOL;

    private static final Pattern DECORATION = Pattern.compile("^(gen_ai\\.|messagerole\\.)|\\.?message(chunk)?$");

    /** Takes any SDK's word for it, a LangChain class, or the name of an OpenTelemetry event. */
    static @Nullable Role of(String word) {
        return switch (DECORATION.matcher(word.strip().toLowerCase(Locale.ROOT)).replaceAll("")) {
            case "system", "developer" -> SYSTEM;
            case "user", "human" -> USER;
            case "assistant", "ai", "model", "bot", "chatbot", "choice", "tool-call", "tool_call" -> ASSISTANT;
            case "tool", "function", "ipython", "tool-response", "tool_response" -> TOOL;
            default -> null;
        };
    }

    /** The last text in this role, or null. */
    public @Nullable String lastText(List<Message> messages) {
        return messages.stream()
                .filter(message -> message.role() == this)
                .map(Message::text)
                .filter(text -> !text.isEmpty())
                .reduce((first, second) -> second)
                .orElse(null);
    }

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
