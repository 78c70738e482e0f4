package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ToolCallIndex.RecordedCall;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The messages shown so far. It takes lists that repeat them, in whole or in part, and keeps what is new:
 *
 * <ul>
 *   <li>History is new where the list has a text more often than the transcript has.
 *   <li>What the user says after the list's last answer is new unless it stands after that answer already.
 *   <li>A tool call is known by its id, or else by its name and arguments, and gets one result.
 * </ul>
 */
final class Transcript {
    private final List<ConversationEntry> entries = new ArrayList<>();
    private final Map<UUID, ShownText> texts = new HashMap<>();
    private final IdentityHashMap<Message, IndexedMessage> indexed = new IdentityHashMap<>();
    private final ToolCallIndex calls = new ToolCallIndex();
    private final Set<RecordedCall> inferred = new HashSet<>();
    private final Set<List<Object>> resultsWithoutCall = new HashSet<>();
    private final ReplyPrefixIndex replies = new ReplyPrefixIndex();

    /** The questions that a trace asked again, by the position before which each belongs. */
    private final Map<Integer, List<ConversationEntry>> repeatedQuestions = new HashMap<>();

    private final Set<ShownText> repeatedInTrace = new HashSet<>();
    private int merges;
    private int traceStart;
    private int afterLastAnswer;
    private int afterLastQuestion;

    List<ConversationEntry> entries() {
        return entries;
    }

    List<ConversationEntry> entriesWithRepeatedQuestions() {
        List<ConversationEntry> all = new ArrayList<>();
        for (int i = 0; i <= entries.size(); i++) {
            all.addAll(repeatedQuestions.getOrDefault(i, List.of()));
            if (i < entries.size()) {
                all.add(entries.get(i));
            }
        }
        return all;
    }

    void beginTrace() {
        repeatedInTrace.clear();
        traceStart = entries.size();
    }

    boolean endsWithAnswer() {
        return entries.size() > traceStart
                && afterLastAnswer == entries.size()
                && !entries.get(entries.size() - 1).message().content().isEmpty();
    }

    void addInput(Turn turn, List<Message> messages) {
        List<IndexedMessage> separated = new ArrayList<>(messages.size());
        for (Message message : messages) {
            IndexedMessage whole = indexed(message);
            List<Message> parts = whole.extendedReply == null ? List.of() : replies.separate(whole.extendedReply);
            if (parts.isEmpty()) {
                separated.add(whole);
            } else {
                parts.forEach(part -> separated.add(indexed(part)));
            }
        }
        new Merge(turn, Side.INPUT, separated, 0).run();
    }

    /** The reply of a counted call is new even if it repeats an earlier one word for word. */
    void addOutput(Turn turn, List<Message> messages, boolean isReply) {
        int from = isReply ? entries.size() : Math.max(traceStart, afterLastQuestion);
        new Merge(turn, Side.OUTPUT, messages.stream().map(this::indexed).toList(), from).run();
    }

    /** Where the model's request for a tool was not recorded, the tool's span stands in for it. */
    RecordedCall startTool(Turn turn) {
        Message request = turn.exchange().input().get(0);
        Part.Call call = request.parts(Part.Call.class).get(0);
        RecordedCall shown = calls.find(call, traceStart, candidate -> !candidate.run);
        if (shown == null) {
            shown = calls.add(call, entries.size());
            inferred.add(shown);
            show(request, turn, Side.INPUT);
        }
        shown.run = true;
        return shown;
    }

    void endTool(Turn turn, RecordedCall call) {
        turn.exchange().output().forEach(result -> answer(call, result, turn, Side.OUTPUT));
    }

    private void answer(RecordedCall call, Message result, Turn turn, Side side) {
        if (!call.answered) {
            call.answered = true;
            show(result.answering(call.call), turn, side);
        }
    }

    private void show(Message message, Turn turn, Side side) {
        show(message, textOf(message), turn, side);
    }

    private void show(Message message, ShownText text, Turn turn, Side side) {
        Instant time = side == Side.INPUT ? turn.start() : turn.end();
        if (!entries.isEmpty() && time.isBefore(entries.get(entries.size() - 1).time())) {
            time = entries.get(entries.size() - 1).time();
        }
        text.add(entries.size());
        entries.add(new ConversationEntry(message, turn, time, side));
        if (message.role() == Role.ASSISTANT) {
            afterLastAnswer = entries.size();
            if (side == Side.OUTPUT) {
                replies.add(message);
            }
        } else if (message.role() == Role.USER) {
            afterLastQuestion = entries.size();
        }
    }

    private ShownText textOf(Message message) {
        return texts.computeIfAbsent(ShownText.key(message), key -> new ShownText());
    }

    private IndexedMessage indexed(Message message) {
        IndexedMessage known = indexed.get(message);
        if (known == null) {
            known = new IndexedMessage(message, textOf(message), replies);
            indexed.put(message, known);
        }
        return known;
    }

    /** One list on its way into the transcript. */
    private final class Merge {
        private final Turn turn;
        private final Side side;
        private final List<IndexedMessage> messages;
        private final int from;
        private final Iterator<@Nullable RecordedCall> matches;
        private final int number = merges++;
        private final List<RecordedCall> awaited = new ArrayList<>();

        /** Where the list's question would stand if it had been shown. */
        private int questionFrom = Math.min(traceStart, afterLastAnswer);

        Merge(Turn turn, Side side, List<IndexedMessage> messages, int from) {
            // The entries keep the turn, and must not keep a list of the whole history with each.
            this.turn = turn.withExchange(Exchange.NONE);
            this.side = side;
            this.messages = messages;
            this.from = from;
            List<Part.Call> requested = new ArrayList<>();
            for (IndexedMessage message : messages) {
                if (!message.calls.isEmpty()) {
                    requested.addAll(message.calls);
                }
            }
            matches = calls.match(requested, from, inferred).iterator();
        }

        void run() {
            int lastAnswer = messages.size() - 1;
            while (lastAnswer >= 0 && messages.get(lastAnswer).role() != Role.ASSISTANT) {
                lastAnswer--;
            }
            for (int i = 0; i < messages.size(); i++) {
                IndexedMessage next = messages.get(i);
                if (next.role() == Role.ASSISTANT) {
                    addAnswer(next);
                } else if (!addAsResult(next) && isNew(next.text, next.role() == Role.USER && i > lastAnswer)) {
                    show(next.message, next.text, turn, side);
                }
            }
            for (int i = messages.size() - 1; side == Side.INPUT && i > lastAnswer; i--) {
                if (messages.get(i).role() == Role.USER) {
                    noteIfRepeated(messages.get(i));
                    break;
                }
            }
        }

        private void noteIfRepeated(IndexedMessage question) {
            if (question.text.isShownOnlyBefore(traceStart) && repeatedInTrace.add(question.text)) {
                repeatedQuestions
                        .computeIfAbsent(entries.size(), position -> new ArrayList<>())
                        .add(new ConversationEntry(question.message, turn, turn.start(), side));
            }
        }

        private boolean isNew(ShownText text, boolean isQuestion) {
            return text.exceedsInList(number, from) || (isQuestion && text.exceedsInQuestion(questionFrom));
        }

        private void addAnswer(IndexedMessage answer) {
            Message message = answer.message;
            boolean newText = answer.hasContent && isNew(answer.text, false);
            int place = -1;
            List<Part> newCalls = new ArrayList<>();
            for (Part.Call call : answer.calls) {
                RecordedCall shown = matches.next();
                if (shown == null) {
                    newCalls.add(call);
                    shown = calls.add(call, entries.size());
                }
                awaited.add(shown);
                place = Math.max(place, shown.position);
            }
            boolean onlyThought =
                    !answer.hasContent && !message.parts().isEmpty() && place < 0 && from == entries.size();
            if (newText || !newCalls.isEmpty() || onlyThought) {
                place = entries.size();
                Message news = message.withParts(message.parts().stream()
                        .filter(part -> part instanceof Part.Call
                                ? newCalls.contains(part)
                                : newText || part instanceof Part.Reasoning)
                        .toList());
                show(news, newText ? answer.text : textOf(news), turn, side);
            } else if (place < 0 && answer.hasContent) {
                place = answer.text.lastPosition();
            }
            questionFrom = place < 0 ? questionFrom : place + 1;
        }

        /** Whether the message answers a call. Some SDKs give a result the tool's name as its role. */
        private boolean addAsResult(IndexedMessage result) {
            Message message = result.message;
            if (message.role() != Role.TOOL && message.name() == null) {
                return false;
            }
            RecordedCall call = awaitedBy(message);
            awaited.remove(call);
            if (call == null && message.role() == Role.TOOL) {
                call = calls.find(
                        new Part.Call(message.callId(), requireNonNullElse(message.name(), ""), ""), 0, any -> true);
            }
            if (call != null) {
                answer(call, message, turn, side);
                return true;
            }
            // The call is missing from the record, and some SDKs give each result twice.
            return message.callId() != null && !resultsWithoutCall.add(List.of(message.callId(), result.text));
        }

        /** The first with its id, or else with its name, or else the first of all. */
        private @Nullable RecordedCall awaitedBy(Message result) {
            RecordedCall named = null;
            for (RecordedCall shown : awaited) {
                if (result.callId() != null && result.callId().equals(shown.call.id())) {
                    return shown;
                } else if (named == null && shown.call.name().equals(result.name())) {
                    named = shown;
                }
            }
            return named == null && result.role() == Role.TOOL && !awaited.isEmpty() ? awaited.get(0) : named;
        }
    }
}
