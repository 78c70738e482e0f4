package io.spanledger.model.conversation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The start of a long trace's conversation, from the spans that start first. */
public final class PartialTrace {
    private PartialTrace() {}

    /**
     * The entries up to the start of the first span that is not read. Empty unless they are sure to be those that the
     * whole trace starts with, whatever the other spans hold.
     *
     * @param unread the other spans, at least one, none of which starts earlier. Their exchanges are not looked at
     */
    public static Optional<Conversation> conversationOf(List<Turn> read, List<Turn> unread, Runnable checkpoint) {
        Set<Long> unreadIds = unread.stream().map(Turn::spanId).collect(Collectors.toSet());
        List<Turn> all = Stream.concat(read.stream(), unread.stream()).toList();
        if (read.stream().anyMatch(turn -> unreadIds.contains(turn.parentSpanId())) || DroppedToolCalls.mayBeIn(all)) {
            return Optional.empty();
        }
        Transcript transcript = new Transcript();
        TranscriptBuilder builder = new TranscriptBuilder(read, transcript);
        if (!builder.isSettled(new SpanAncestry(all).ancestorsOf(turn -> unreadIds.contains(turn.spanId())))) {
            return Optional.empty();
        }
        builder.runBefore(Collections.min(unread.stream().map(Turn::start).toList()), checkpoint);
        return Optional.of(new Conversation(transcript));
    }
}
