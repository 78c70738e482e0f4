package io.spanledger.model.conversation;

import io.spanledger.model.content.Side;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Selects the spans whose input, or output, goes into the transcript. Model calls do. The spans around them restate
 * their messages, or pass values between steps, and are selected only where the calls have no messages.
 */
final class MessageSourceSelector {
    private final Side side;
    private final Set<Long> aboveCalls;
    private final Set<Long> besideCounted;
    private final Set<Long> belowOthers;
    private final boolean callsHaveMessages;
    private final boolean anyHasMessages;

    MessageSourceSelector(List<Turn> turns, SpanAncestry ancestry, Side side) {
        this.side = side;
        Predicate<Turn> call = turn -> turn.type() == SpanType.GENERATION && hasMessages(turn);
        aboveCalls = ancestry.ancestorsOf(call);
        besideCounted = ancestry.ancestorsOf(call.and(Turn::counted));
        besideCounted.addAll(ancestry.descendantsOf(call.and(Turn::counted)));
        belowOthers = ancestry.descendantsOf(
                turn -> hasMessages(turn) && !turn.exchange().fromPlainValues().contains(side));
        callsHaveMessages = turns.stream().anyMatch(call);
        anyHasMessages = turns.stream()
                .anyMatch(turn -> turn.type() != SpanType.TOOL
                        && hasMessages(turn)
                        && !turn.exchange().fromPlainValues().contains(side));
    }

    boolean selects(Turn turn) {
        if (!hasMessages(turn)) {
            return false;
        }
        if (turn.type() == SpanType.GENERATION) {
            return turn.counted() || !besideCounted.contains(turn.spanId());
        }
        boolean outermost = !belowOthers.contains(turn.spanId());
        if (turn.exchange().fromPlainValues().contains(side)) {
            return outermost && !anyHasMessages;
        }
        if (isAboveCalls(turn)) {
            // A run may end in a tool, and then its result is all the answer there is.
            return side == Side.OUTPUT && (outermost || turn.type() == SpanType.AGENT);
        }
        return turn.type() == SpanType.AGENT
                || (!callsHaveMessages
                        && (outermost || turn.exchange().side(side).size() > 1));
    }

    /** Whether no further span can change what is said of this one. Only an open one may get further descendants. */
    boolean isSettled(Turn turn, boolean open) {
        if (!hasMessages(turn)) {
            return true;
        }
        return turn.type() == SpanType.GENERATION
                ? !open
                : callsHaveMessages && anyHasMessages && (!open || isAboveCalls(turn));
    }

    boolean isAboveCalls(Turn turn) {
        return aboveCalls.contains(turn.spanId());
    }

    private boolean hasMessages(Turn turn) {
        return turn.exchange().side(side).stream().anyMatch(message -> message.role() != Role.SYSTEM);
    }
}
