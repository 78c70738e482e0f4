package io.spanledger.model.conversation;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spans of agents that resend their histories in one of the SDKs' forms, and now and then change them. */
final class RandomSession {
    enum Form {
        OTEL,
        REQUEST,
        LANGCHAIN_STATE,
        FLATTENED,
        EVENTS
    }

    /** @param call the id of the tool call that it makes or answers */
    private record Said(String role, String text, @Nullable String call) {}

    private final Random random;
    private final Form form;
    private final boolean changes;
    private final String comma;
    private final List<List<Said>> histories = List.of(new ArrayList<>(), new ArrayList<>());
    private int calls;

    /** Without changes, one agent only ever adds to its history. */
    RandomSession(Random random, Form form, boolean changes) {
        this.random = random;
        this.form = form;
        this.changes = changes;
        comma = random.nextBoolean() ? "," : ", ";
        histories.forEach(history -> history.add(new Said("system", text(), null)));
    }

    SentSpan next() {
        List<Said> history = histories.get(changes && random.nextInt(4) == 0 ? 1 : 0);
        if (changes) {
            change(history);
        }
        Said last = history.get(history.size() - 1);
        boolean awaitsResult = last.role().equals("assistant") && last.call() != null;
        history.add(awaitsResult ? new Said("tool", text(), last.call()) : new Said("user", text(), null));
        Said answer = new Said("assistant", text(), random.nextInt(3) == 0 ? "call-" + calls : null);
        TestSpan span = span(List.copyOf(history), answer);
        history.add(answer);
        calls++;
        return span.id(calls).during(100L * calls, 100L * calls + 50).sent();
    }

    private void change(List<Said> history) {
        int place = random.nextInt(history.size());
        Said old = history.get(place);
        switch (random.nextInt(12)) {
            case 0, 1 -> history.set(0, new Said("system", text(), null));
            case 2 -> history.subList(1, Math.min(history.size(), 3)).clear();
            case 3 -> history.set(place, new Said(old.role(), old.text() + text(), old.call()));
            case 4 -> history.add(place + 1, old);
            case 5 ->
                history.subList(Math.max(1, history.size() - 2), history.size()).clear();
            default -> {}
        }
    }

    private String text() {
        String words = random.ints(1 + random.nextInt(40), 0, 1_000)
                .mapToObj(word -> "w" + word)
                .collect(joining(" "));
        return switch (random.nextInt(changes ? 40 : 8)) {
            case 0 -> words + " \"quoted\"\n}, {é😀\\";
            case 1 -> "yes";
            case 39 -> "{\"total_cost\": 3} " + words;
            default -> words;
        };
    }

    private TestSpan span(List<Said> input, Said answer) {
        List<Said> all = Stream.concat(input.stream(), Stream.of(answer)).toList();
        TestSpan call = TestSpan.chat("m", "gen_ai.output.messages", list(List.of(answer), this::otel))
                .tokens(1, 1);
        return switch (form) {
            case OTEL -> call.with("gen_ai.input.messages", maybeCut(list(input, this::otel)));
            case REQUEST ->
                call.with(
                        "openinference.span.kind",
                        "LLM",
                        "input.value",
                        maybeCut("{\"model\": \"m\", \"messages\": " + list(input, this::openAi) + ", \"n\": 1}"));
            case LANGCHAIN_STATE ->
                TestSpan.span(
                        "openinference.span.kind",
                        "AGENT",
                        "input.value",
                        "{\"messages\": [" + list(input, this::langChain) + "]}",
                        "output.value",
                        maybeCut("{\"messages\": " + list(all, this::langChain) + "}"));
            case FLATTENED -> {
                for (int i = 0; i < input.size(); i++) {
                    String key = "gen_ai.prompt." + i;
                    call = call.with(
                            key + ".role",
                            input.get(i).role(),
                            key + ".content",
                            input.get(i).text());
                }
                yield call.with("llm.request.type", "chat");
            }
            case EVENTS -> {
                for (Said said : input) {
                    call = call.event("gen_ai." + said.role() + ".message", 1, "content", said.text());
                }
                yield call;
            }
        };
    }

    /** Exporters cut long attributes short. */
    private String maybeCut(String json) {
        return changes && random.nextInt(20) == 0 ? json.substring(0, json.lastIndexOf('"')) : json;
    }

    private String list(List<Said> messages, Function<Said, ObjectNode> shape) {
        return messages.stream().map(shape).map(ObjectNode::toString).collect(joining(comma, "[", "]"));
    }

    private ObjectNode otel(Said said) {
        ObjectNode message = Json.object().put("role", said.role());
        ArrayNode parts = message.putArray("parts");
        if (said.role().equals("tool")) {
            parts.addObject()
                    .put("type", "tool_call_response")
                    .put("id", said.call())
                    .put("response", said.text());
        } else {
            parts.addObject().put("type", "text").put("content", said.text());
            if (said.call() != null) {
                parts.addObject()
                        .put("type", "tool_call")
                        .put("id", said.call())
                        .put("name", "search");
            }
        }
        return message;
    }

    private ObjectNode openAi(Said said) {
        return members(said).put("role", said.role());
    }

    /** It has no role, and so much around its text that one piece holds the end of a message and the start of the next. */
    private ObjectNode langChain(Said said) {
        ObjectNode message = Json.object().put("lc", 1).put("type", "constructor");
        String name = Map.of("system", "System", "user", "Human", "assistant", "AI", "tool", "Tool")
                .get(said.role());
        message.putArray("id").add("langchain").add(name + "Message");
        ObjectNode members = members(said);
        members.putObject("response_metadata").put("a", "x".repeat(90)).put("b", "y".repeat(90));
        return message.set("kwargs", members);
    }

    private static ObjectNode members(Said said) {
        ObjectNode message = Json.object().put("content", said.text());
        if (said.role().equals("tool")) {
            message.put("tool_call_id", said.call());
        } else if (said.call() != null) {
            message.putArray("tool_calls").addObject().put("id", said.call()).put("name", "search");
        }
        return message;
    }
}
