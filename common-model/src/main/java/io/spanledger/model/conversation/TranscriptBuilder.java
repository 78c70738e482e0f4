package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.content.Side;
import io.spanledger.model.span.SpanType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** Plays the spans of one trace into a transcript, each at its time. */
final class TranscriptBuilder {
    private static final Comparator<Turn> BY_START = Comparator.comparing(Turn::start)
            .thenComparing(Turn::end, Comparator.reverseOrder())
            .thenComparing(Turn::spanId);

    private final List<Turn> turns;
    private final Transcript transcript;
    private final MessageSourceSelector inputs;
    private final MessageSourceSelector outputs;
    private final Set<Long> aboveTools;
    private final Set<Long> aboveInstructedCalls;
    private final Map<Long, Turn> toolsBySpan = new HashMap<>();
    private final Map<String, Turn> toolsByCall = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();

    /** At one instant, what ends comes before what starts. */
    private record Step(Instant time, boolean starts, int order, Runnable action) {}

    TranscriptBuilder(List<Turn> unordered, Transcript transcript) {
        this.transcript = transcript;
        turns = DroppedToolCalls.restore(unordered.stream().sorted(BY_START).toList());
        SpanAncestry ancestry = new SpanAncestry(turns);
        inputs = new MessageSourceSelector(turns, ancestry, Side.INPUT);
        outputs = new MessageSourceSelector(turns, ancestry, Side.OUTPUT);
        aboveTools = ancestry.ancestorsOf(turn -> turn.type() == SpanType.TOOL);
        aboveInstructedCalls =
                ancestry.ancestorsOf(turn -> turn.type() == SpanType.GENERATION && hasInstructions(turn));
        for (Turn turn : turns) {
            if (turn.type() == SpanType.TOOL) {
                toolsBySpan.put(turn.spanId(), turn);
                Optional.ofNullable(call(turn).id()).ifPresent(id -> toolsByCall.put(id, turn));
            }
        }
    }

    /** Whether spans that start later would leave the steps of these as they are. Takes the ancestors of such spans. */
    boolean isSettled(Set<Long> open) {
        return turns.stream().filter(turn -> turn.type() != SpanType.TOOL).allMatch(turn -> {
            boolean isOpen = open.contains(turn.spanId());
            boolean mayAwaitTools = turn.type() != SpanType.GENERATION
                    && outputs.selects(turn)
                    && !outputs.isAboveCalls(turn)
                    && turn.exchange().output().stream()
                            .anyMatch(message -> !message.parts(Part.Call.class).isEmpty());
            return inputs.isSettled(turn, isOpen)
                    && outputs.isSettled(turn, isOpen)
                    && !mayAwaitTools
                    && !(isOpen && hasInstructions(turn) && !aboveInstructedCalls.contains(turn.spanId()));
        });
    }

    void runBefore(Instant end, Runnable checkpoint) {
        for (Turn turn : turns) {
            if (turn.type() == SpanType.TOOL) {
                planTool(turn);
                continue;
            }
            if (inputs.selects(turn)) {
                atStart(turn, () -> transcript.addInput(turn, turn.exchange().input()));
            } else if (inputs.isAboveCalls(turn) && !aboveInstructedCalls.contains(turn.spanId())) {
                atStart(turn, () -> transcript.addInput(turn, instructions(turn)));
            }
            if (outputs.selects(turn) && turn.type() == SpanType.GENERATION) {
                planReply(turn);
            } else if (outputs.selects(turn)) {
                planResult(turn);
            }
        }
        steps.sort(Comparator.comparing(Step::time).thenComparing(Step::starts).thenComparingInt(Step::order));
        for (Step step : steps) {
            if (!step.time().isBefore(end)) {
                return;
            }
            checkpoint.run();
            step.action().run();
        }
    }

    /** Two instrumentations may both trace one run of a tool, one within the other. */
    private void planTool(Turn tool) {
        Turn parent = toolsBySpan.get(tool.parentSpanId());
        if (parent == null || !call(parent).name().equals(call(tool).name())) {
            AtomicReference<ToolCallIndex.RecordedCall> call = new AtomicReference<>();
            atStart(tool, () -> call.set(transcript.startTool(tool)));
            atEnd(tool, () -> transcript.endTool(tool, requireNonNull(call.get())));
        }
    }

    /** A reply stays with its question among parallel calls, and before the tools that it asks for. */
    private void planReply(Turn turn) {
        List<Message> output = turn.exchange().output();
        Runnable reply = () -> transcript.addOutput(turn, output, turn.counted());
        boolean asksForTools =
                !output.get(output.size() - 1).parts(Part.Call.class).isEmpty();
        boolean early = inputs.selects(turn)
                ? asksForTools || !aboveTools.contains(turn.spanId())
                : asksForTools && !inputs.isAboveCalls(turn);
        if (early) {
            atStart(turn, reply);
        } else {
            atEnd(turn, reply);
        }
    }

    /** An agent gives its whole run at the end. Each part of it belongs before the tool that it asks for. */
    private void planResult(Turn turn) {
        List<Message> output = turn.exchange().output();
        if (outputs.isAboveCalls(turn)) {
            Message last = output.get(output.size() - 1);
            atEnd(turn, () -> {
                if (!transcript.endsWithAnswer()
                        && last.role() == Role.ASSISTANT
                        && !last.content().isEmpty()) {
                    transcript.addOutput(turn, List.of(last.withParts(last.content())), false);
                }
            });
            return;
        }
        int from = 0;
        for (int i = 0; i < output.size(); i++) {
            Optional<Turn> tool = output.get(i).parts(Part.Call.class).stream()
                    .map(call -> toolsByCall.get(call.id()))
                    .filter(Objects::nonNull)
                    .min(BY_START);
            if (tool.isPresent() && !tool.get().start().isBefore(turn.start())) {
                List<Message> part = output.subList(from, i + 1);
                atStart(tool.get(), () -> transcript.addOutput(turn, part, false));
                from = i + 1;
            }
        }
        List<Message> rest = output.subList(from, output.size());
        atEnd(turn, () -> transcript.addOutput(turn, rest, false));
    }

    private static boolean hasInstructions(Turn turn) {
        return turn.exchange().input().stream().anyMatch(message -> message.role() == Role.SYSTEM);
    }

    private static List<Message> instructions(Turn turn) {
        return turn.exchange().input().stream()
                .filter(message -> message.role() == Role.SYSTEM)
                .toList();
    }

    private static Part.Call call(Turn tool) {
        return tool.exchange().input().get(0).parts(Part.Call.class).get(0);
    }

    private void atStart(Turn turn, Runnable action) {
        steps.add(new Step(turn.start(), true, steps.size(), action));
    }

    /** Inner spans end first. One without a duration ends right after it starts. */
    private void atEnd(Turn turn, Runnable action) {
        boolean instant = !turn.end().isAfter(turn.start());
        steps.add(
                new Step(instant ? turn.start() : turn.end(), instant, instant ? steps.size() : -steps.size(), action));
    }
}
