package io.spanledger.model.conversation;

import static io.spanledger.model.conversation.JsonShapes.first;
import static io.spanledger.model.conversation.JsonShapes.text;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the messages in a request, a reply, a framework's state, or a plain list of them. */
final class MessageReader {
    private static final String[] INSTRUCTIONS = {
        "system", "instructions", "system_instruction", "systemInstruction", "system_prompt"
    };
    private static final String[] ALTERNATIVES = {"choices", "candidates", "generations"};
    private static final String[] CONTENT = {"content", "contents", "parts", "blocks", "text", "message", "refusal"};

    /** The members that may hold the messages, the likeliest first. */
    static final List<String> HOLDERS = List.of(
            "messages",
            "contents",
            "items",
            "message",
            "new_message",
            "chat_history",
            "input",
            "inputs",
            "prompt",
            "output",
            "outputs",
            "update",
            "content",
            "value",
            "response",
            "result",
            "kwargs",
            "args");

    private static final Set<String> LANGCHAIN_TYPES = Set.of("human", "ai", "system", "tool", "aimessagechunk");

    /** Whose words they are where nothing says. */
    private final Role usual;

    MessageReader(Role usual) {
        this.usual = usual;
    }

    Role usual() {
        return usual;
    }

    /** Empty if the value has no known shape. */
    List<Message> read(JsonNode value) {
        return joinTurns(find(value, 0));
    }

    private List<Message> find(JsonNode sent, int depth) {
        JsonNode value = JsonShapes.parseEmbedded(sent);
        if (depth >= JsonShapes.MAX_DEPTH || !value.isContainerNode()) {
            return List.of();
        }
        if (value.isArray()) {
            return list(value, depth);
        }
        if (value.path("id").isArray() && value.has("kwargs")) {
            // LangChain's serialization, in which the class says the role.
            Role role =
                    Role.of(value.path("id").path(value.path("id").size() - 1).asText());
            return role != null
                    ? message(value.path("kwargs"), role, null, depth)
                    : find(value.path("kwargs"), depth + 1);
        }
        if (LANGCHAIN_TYPES.contains(JsonShapes.type(value))
                && value.path("data").isObject()) {
            return message(value.path("data"), Role.of(JsonShapes.type(value)), null, depth);
        }
        String role = roleOf(value);
        if (role != null && !value.path("message").isObject()) {
            return message(value, Role.of(role), role, depth);
        }
        if (first(value, "tool_calls", "toolCalls").isArray() && !value.has("messages")) {
            return message(value, Role.ASSISTANT, null, depth);
        }
        return holder(value, depth);
    }

    private static @Nullable String roleOf(JsonNode value) {
        String role = text(value, "role");
        if (role != null && (Role.of(role) != null || Arrays.stream(CONTENT).anyMatch(value::has))) {
            return role;
        }
        if (LANGCHAIN_TYPES.contains(JsonShapes.type(value)) && value.has("content")) {
            return JsonShapes.type(value);
        }
        if (value.has("source") && value.path("content").isTextual()) {
            // AutoGen names the speaker, and all but one of them are agents.
            return value.path("source").asText().equals("user") ? "user" : "assistant";
        }
        String event = text(value, "event.name");
        return event != null && Role.of(event) != null ? event : null;
    }

    private List<Message> list(JsonNode items, int depth) {
        if (items.valueStream().noneMatch(item -> item.has("role")) && PartReader.isPartList(items, depth)) {
            return split(Message.of(usual, PartReader.read(items, depth)));
        }
        List<Message> messages = new ArrayList<>(items.size());
        for (JsonNode item : items) {
            if (item instanceof ListItem shared) {
                shared.addMessages(this, depth, messages);
            } else {
                messages.addAll(item(item, depth));
            }
        }
        return StreamedChunks.isListOfChunks(items) ? StreamedChunks.join(messages) : messages;
    }

    /** The messages of one item of a list. */
    List<Message> item(JsonNode item, int depth) {
        // OpenAI's Responses API puts calls, results and reasoning between the messages.
        List<Part> parts = item.has("role") ? null : PartReader.recognize(item, depth);
        return parts != null ? split(Message.of(usual, parts)) : find(item, depth + 1);
    }

    private List<Message> holder(JsonNode value, int depth) {
        String finishReason = finishReason(value);
        List<Message> found = new ArrayList<>();
        first(value, ALTERNATIVES).forEach(choice -> found.addAll(alternative(choice, depth + 1)));
        for (int i = 0; i < HOLDERS.size() && found.isEmpty(); i++) {
            found.addAll(find(value.path(HOLDERS.get(i)), depth + 1));
        }
        JsonNode instructions =
                first(first(value, INSTRUCTIONS).isMissingNode() ? value.path("config") : value, INSTRUCTIONS);
        if (usual == Role.USER
                && !instructions.isMissingNode()
                && found.stream().noneMatch(one -> one.role() == Role.SYSTEM)) {
            if (found.isEmpty()) {
                found.addAll(split(Message.of(
                        usual, PartReader.read(first(value, "prompt", "input", "contents", "message"), depth))));
            }
            if (!found.isEmpty()) {
                found.addAll(0, instructions(instructions));
            }
        }
        if (!found.isEmpty()) {
            found.set(found.size() - 1, found.get(found.size() - 1).finished(finishReason));
        }
        return found;
    }

    static List<Message> instructions(JsonNode value) {
        JsonNode content = value.has("parts") ? value.path("parts") : value;
        List<Part> parts = JsonShapes.parseEmbedded(content).path(0).has("role")
                ? new MessageReader(Role.SYSTEM)
                        .read(content).stream()
                                .flatMap(one -> one.content().stream())
                                .toList()
                : PartReader.read(content, 0);
        return parts.isEmpty() ? List.of() : List.of(Message.of(Role.SYSTEM, parts));
    }

    private List<Message> alternative(JsonNode choice, int depth) {
        if (choice.isArray() && depth < JsonShapes.MAX_DEPTH) {
            return choice.valueStream()
                    .flatMap(one -> alternative(one, depth + 1).stream())
                    .toList();
        }
        List<Message> found = find(choice, depth);
        return found.isEmpty()
                ? message(
                        first(choice, "message", "delta", "content").isObject()
                                ? first(choice, "message", "delta", "content")
                                : choice,
                        Role.ASSISTANT,
                        null,
                        depth)
                : found;
    }

    /** A role that nobody knows is kept as the speaker's name. */
    private List<Message> message(JsonNode value, @Nullable Role known, @Nullable String word, int depth) {
        String callId = text(value, "tool_call_id", "toolCallId");
        Role role = callId != null && known != Role.ASSISTANT ? Role.TOOL : requireNonNullElse(known, usual);
        JsonNode content = first(value, CONTENT);
        if (content.path("function").has("parameters")) {
            // Langfuse's LangChain handler lists the definitions of the tools among the messages.
            return List.of();
        }
        JsonNode extras = value.path("additional_kwargs");
        List<Part> parts = new ArrayList<>();
        String reasoning = text(value.has("additional_kwargs") ? extras : value, "reasoning_content", "reasoning");
        if (reasoning != null) {
            parts.add(new Part.Reasoning(reasoning));
        }
        parts.addAll(PartReader.read(content, depth + 1));

        JsonNode audio =
                JsonShapes.parseEmbedded(value.hasNonNull("audio") ? value.path("audio") : extras.path("audio"));
        for (Part spoken : PartReader.spokenAnswer(audio)) {
            // Some SDKs copy the transcript into the content.
            if (!parts.contains(spoken)) {
                parts.add(spoken);
            }
        }
        addCalls(parts, first(value, "tool_calls", "toolCalls", "function_call").isMissingNode() ? extras : value);

        if (parts.isEmpty() && role == Role.ASSISTANT && audio.has("id")) {
            // A spoken answer is resent as its id alone. It has nothing to show, but marks where the history ends.
            return List.of(Message.of(role, List.of()));
        }
        String name = known == null && word != null && !word.equals("unknown") ? word : text(value, "name");
        return split(new Message(
                role,
                parts,
                name,
                role == Role.TOOL && callId == null ? text(value, "id") : callId,
                role == Role.ASSISTANT ? finishReason(value) : null,
                role == Role.TOOL && "error".equals(text(value, "status"))));
    }

    /** Some SDKs give a call both among the content and beside it. */
    private static void addCalls(List<Part> parts, JsonNode message) {
        if (parts.stream().anyMatch(Part.Call.class::isInstance)) {
            return;
        }
        JsonNode calls = JsonShapes.parseEmbedded(first(message, "tool_calls", "toolCalls", "function_call"));
        for (JsonNode sent : calls.isArray() ? calls : List.of(calls)) {
            Part.Call call = PartReader.call(sent);
            if (call != null) {
                parts.add(call);
            }
        }
    }

    private static @Nullable String finishReason(JsonNode value) {
        JsonNode details = first(value, "generation_info", "generationInfo", "response_metadata");
        return text(details.isObject() ? details : value, "finish_reason", "finishReason", "stop_reason", "stopReason");
    }

    /** Gives each result a message of its own, as ChatML has it. Only a model calls tools or reasons. */
    static List<Message> split(Message message) {
        List<Message> messages = new ArrayList<>();
        List<Part> run = new ArrayList<>();
        for (Part part : message.parts()) {
            if (part instanceof Part.Result result) {
                addRun(messages, message, run);
                messages.add(new Message(
                        Role.TOOL,
                        result.content(),
                        result.name(),
                        result.callId() != null ? result.callId() : message.callId(),
                        null,
                        result.failed()));
            } else {
                run.add(part);
            }
        }
        addRun(messages, message, run);
        // A tool that returns nothing has still answered.
        return messages.isEmpty() && message.role() == Role.TOOL ? List.of(message) : messages;
    }

    private static void addRun(List<Message> messages, Message whole, List<Part> run) {
        boolean ofModel = run.stream().anyMatch(part -> part instanceof Part.Call || part instanceof Part.Reasoning);
        if (!run.isEmpty()) {
            messages.add(
                    ofModel && whole.role() != Role.ASSISTANT
                            ? Message.of(Role.ASSISTANT, List.copyOf(run))
                            : whole.withParts(List.copyOf(run)));
            run.clear();
        }
    }

    /** Makes one message of a turn that came as several: reasoning, then text, then calls. */
    static List<Message> joinTurns(List<Message> messages) {
        List<Message> joined = new ArrayList<>(messages.size());
        for (Message message : messages) {
            Message before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (before != null
                    && before.role() == Role.ASSISTANT
                    && message.role() == Role.ASSISTANT
                    && (message.content().isEmpty()
                            || before.parts().stream().allMatch(Part.Reasoning.class::isInstance))) {
                List<Part> parts = Stream.concat(before.parts().stream(), message.parts().stream())
                        .toList();
                joined.set(joined.size() - 1, before.withParts(parts).finished(message.finishReason()));
            } else {
                joined.add(message);
            }
        }
        return joined;
    }
}
