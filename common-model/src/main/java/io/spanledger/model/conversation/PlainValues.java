package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a message of a value that is none: the argument of a function, say, or what it returned. */
final class PlainValues {
    /** What some SDKs write for the text of a reply that only calls tools. */
    static final String PYTHON_NULL = "None";

    /** Where SDKs put a model's words. Any other object from a model is its structured answer, and stays whole. */
    private static final String[] OF_MODEL = {"text", "content", "completion", "output_text"};

    private static final String[] OF_CODE = {
        "text",
        "content",
        "answer",
        "final_output",
        "output",
        "outputs",
        "raw",
        "result",
        "response",
        "prompt",
        "question",
        "query",
        "task",
        "input",
        "inputs",
        "message",
        "messages",
        "contents",
        "embedding",
        "completion",
        "args",
        "kwargs"
    };

    private static final Pattern SPEAKER =
            Pattern.compile("^(system|developer|user|assistant|tool): ", Pattern.MULTILINE);

    private PlainValues() {}

    /** Reads a prompt that an SDK wrote out as lines of "role: text". Empty if it is no such thing. */
    static List<Message> roleLines(JsonNode value) {
        String text = value.asText();
        Matcher speaker = SPEAKER.matcher(text);
        List<Message> messages = new ArrayList<>();
        boolean more = speaker.lookingAt();
        while (more) {
            Role role = requireNonNull(Role.of(speaker.group(1)));
            int from = speaker.end();
            more = speaker.find();
            String said =
                    text.substring(from, more ? speaker.start() : text.length()).strip();
            messages.addAll(role == Role.ASSISTANT && said.equals(PYTHON_NULL) ? List.of() : message(role, said));
        }
        return messages;
    }

    /** Empty if no text is found in it. */
    static List<Message> words(JsonNode value, Role role, boolean fromModel) {
        return message(role, find(value, fromModel ? OF_MODEL : OF_CODE, 0));
    }

    static List<Message> whole(JsonNode value, Role role) {
        return JsonShapes.isBlank(JsonShapes.parseEmbedded(value))
                ? List.of()
                : message(role, JsonShapes.asText(untyped(value)));
    }

    /** LangWatch wraps every value with the name of its type. */
    static JsonNode untyped(JsonNode value) {
        JsonNode opened = JsonShapes.parseEmbedded(value);
        return opened.size() == 2 && opened.has("type") && opened.has("value") ? opened.path("value") : value;
    }

    private static List<Message> message(Role role, String text) {
        return text.isBlank() ? List.of() : List.of(Message.of(role, List.of(new Part.Text(text))));
    }

    private static String find(JsonNode sent, String[] members, int depth) {
        JsonNode value = JsonShapes.parseEmbedded(untyped(sent));
        if (depth >= JsonShapes.MAX_DEPTH || JsonShapes.isBlank(value)) {
            return "";
        }
        if (value.isArray()) {
            // A model's own JSON list is one answer.
            return depth == 0 && sent.isTextual() && Arrays.equals(members, OF_MODEL)
                    ? ""
                    : value.valueStream()
                            .map(item -> find(item, members, depth + 1))
                            .filter(text -> !text.isEmpty())
                            .collect(joining("\n"));
        }
        if (value.isObject()) {
            JsonNode member = JsonShapes.first(value, members);
            String inner = find(member, members, depth + 1);
            return inner.isEmpty() && member.isTextual() ? member.asText() : inner;
        }
        return value.asText();
    }
}
