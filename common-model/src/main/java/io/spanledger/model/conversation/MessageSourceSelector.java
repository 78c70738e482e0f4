package io.spanledger.model.conversation;

import io.spanledger.model.content.Side;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides which spans of a trace are heard, on one side. Model calls are. The spans around them restate what those
 * said, or pass values between steps, and are heard only where the calls are silent.
 */
final class MessageSourceSelector {
    private final Side side;
    private final Set<Long> aboveCalls;
    private final Set<Long> besideCounted;
    private final Set<Long> beneathOthers;
    private final boolean callsSpeak;
    private final boolean anySpeaks;

    MessageSourceSelector(List<Turn> turns, SpanAncestry ancestry, Side side) {
        this.side = side;
        Predicate<Turn> call = turn -> turn.type() == SpanType.GENERATION && speaks(turn);
        aboveCalls = ancestry.above(call);
        besideCounted = ancestry.above(call.and(Turn::counted));
        besideCounted.addAll(ancestry.beneath(call.and(Turn::counted)));
        beneathOthers = ancestry.beneath(
                turn -> speaks(turn) && !turn.exchange().improvised().contains(side));
        callsSpeak = turns.stream().anyMatch(call);
        anySpeaks = turns.stream()
                .anyMatch(turn -> turn.type() != SpanType.TOOL
                        && speaks(turn)
                        && !turn.exchange().improvised().contains(side));
    }

    boolean hears(Turn turn) {
        if (!speaks(turn)) {
            return false;
        }
        if (turn.type() == SpanType.GENERATION) {
            return turn.counted() || !besideCounted.contains(turn.spanId());
        }
        boolean outermost = !beneathOthers.contains(turn.spanId());
        if (turn.exchange().improvised().contains(side)) {
            return outermost && !anySpeaks;
        }
        if (isAboveCalls(turn)) {
            // A run may end in a tool, and then its result is all the answer there is.
            return side == Side.OUTPUT && (outermost || turn.type() == SpanType.AGENT);
        }
        return turn.type() == SpanType.AGENT
                || (!callsSpeak && (outermost || turn.exchange().side(side).size() > 1));
    }

    boolean isAboveCalls(Turn turn) {
        return aboveCalls.contains(turn.spanId());
    }

    private boolean speaks(Turn turn) {
        return turn.exchange().side(side).stream().anyMatch(message -> message.role() != Role.SYSTEM);
    }
}
