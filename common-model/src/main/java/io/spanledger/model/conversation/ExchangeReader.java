package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.content.Side;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Picks the best source for each side of a span that is not a tool's. */
final class ExchangeReader {
    private final ContentSources sources;
    private final SpanFacts facts;
    private final Set<Side> fromPlainValues = EnumSet.noneOf(Side.class);
    private List<Message> input;
    private List<Message> output;

    ExchangeReader(ContentSources sources, SpanFacts facts) {
        this.sources = sources;
        this.facts = facts;
        input = messages(Side.INPUT, ValueType.MESSAGES, Role.USER);
        output = isGeneration() ? modelText() : List.of();
    }

    Exchange read() {
        if (output.isEmpty()) {
            output = messages(Side.OUTPUT, ValueType.MESSAGES, Role.ASSISTANT);
        }
        if (output.stream().anyMatch(message -> message.role() == Role.USER)) {
            splitInputAndOutput(output);
        } else if (input.isEmpty()) {
            splitInputAndOutput(messages(Side.INPUT, ValueType.TRANSCRIPT, Role.USER));
        }
        if (input.isEmpty() && isGeneration()) {
            input = firstOf(sources.values(Side.INPUT, ValueType.MESSAGES), PlainValues::roleLines);
        }
        input = input.isEmpty() ? plain(Side.INPUT, Role.USER) : input;
        output = output.isEmpty() ? plain(Side.OUTPUT, Role.ASSISTANT) : output;
        return new Exchange(withInstructions(), withRestOfReply(), fromPlainValues);
    }

    private boolean isGeneration() {
        return facts.type() == SpanType.GENERATION;
    }

    /** What is known to be the model's text is never searched for messages, whatever it looks like. */
    private List<Message> modelText() {
        return sources.values(Side.OUTPUT, ValueType.TEXT).stream()
                .limit(1)
                .flatMap(text -> PlainValues.whole(text, Role.ASSISTANT).stream())
                .toList();
    }

    private List<Message> messages(Side side, ValueType valueType, Role usual) {
        return firstOf(sources.valuesToParse(side, valueType), new MessageReader(usual)::read);
    }

    /** Of a whole conversation, a model call gave the last message, and an agent all since the user spoke. */
    private void splitInputAndOutput(List<Message> transcript) {
        int cut = transcript.size();
        while (cut > 0
                && (isGeneration()
                        ? cut == transcript.size() && transcript.get(cut - 1).role() == Role.ASSISTANT
                        : transcript.get(cut - 1).role() != Role.USER)) {
            cut--;
        }
        if (cut > input.size()) {
            input = transcript.subList(0, cut);
        }
        if (!transcript.isEmpty()) {
            output = transcript.subList(cut, transcript.size());
        }
    }

    private List<Message> plain(Side side, Role role) {
        List<JsonNode> values = Stream.of(ValueType.TEXT, ValueType.MESSAGES)
                .flatMap(valueType -> sources.values(side, valueType).stream())
                .filter(value -> side == Side.INPUT || !PlainValues.PYTHON_NULL.equals(value.textValue()))
                .toList();
        boolean fromModel = isGeneration() && side == Side.OUTPUT;
        List<Message> words = firstOf(values, value -> PlainValues.words(value, role, fromModel));
        if (!words.isEmpty()) {
            return words;
        }
        fromPlainValues.add(side);
        // A list of messages that are all empty is not an answer in JSON.
        return firstOf(
                values,
                value -> JsonShapes.parseEmbedded(value).findValue("role") != null
                        ? List.of()
                        : PlainValues.whole(value, role));
    }

    private List<Message> withInstructions() {
        if (input.stream().anyMatch(message -> message.role() == Role.SYSTEM)) {
            return input;
        }
        List<Message> instructions =
                firstOf(sources.values(Side.INPUT, ValueType.INSTRUCTIONS), MessageReader::instructions);
        if (instructions.isEmpty() && isGeneration()) {
            // OpenAI's Responses API repeats them in the reply, and some SDKs have them nowhere else.
            instructions = firstOf(sources.valuesToParse(Side.OUTPUT, ValueType.MESSAGES), value -> {
                JsonNode reply = JsonShapes.parseEmbedded(value);
                return reply.path("object").asText().equals("response")
                        ? MessageReader.instructions(reply.path("instructions"))
                        : List.of();
            });
        }
        return instructions.isEmpty()
                ? input
                : Stream.concat(instructions.stream(), input.stream()).toList();
    }

    /** Some SDKs keep a reply's reasoning and its calls apart from its text. */
    private List<Message> withRestOfReply() {
        List<Message> reply = new ArrayList<>();
        sources.values(Side.OUTPUT, ValueType.REASONING).stream()
                .limit(1)
                .forEach(text ->
                        reply.add(Message.of(Role.ASSISTANT, List.of(new Part.Reasoning(JsonShapes.asText(text))))));
        reply.addAll(output);
        if (output.stream().allMatch(message -> message.parts(Part.Call.class).isEmpty())) {
            reply.addAll(firstOf(sources.values(Side.OUTPUT, ValueType.CALLS), ExchangeReader::calls));
        }
        List<Message> joined = MessageReader.joinTurns(reply);
        if (isGeneration() && joined.size() == 1) {
            return List.of(joined.get(0).finished(facts.labels().get(Label.FINISH_REASON)));
        }
        return joined;
    }

    private static List<Message> calls(JsonNode list) {
        List<Part> calls = JsonShapes.parseEmbedded(list)
                .valueStream()
                .<Part>map(PartReader::call)
                .filter(Objects::nonNull)
                .toList();
        return MessageReader.split(Message.of(Role.ASSISTANT, calls));
    }

    private static List<Message> firstOf(List<JsonNode> values, Function<JsonNode, List<Message>> reader) {
        return values.stream()
                .map(reader)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
