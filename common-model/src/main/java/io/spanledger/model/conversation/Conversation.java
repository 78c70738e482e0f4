package io.spanledger.model.conversation;

import java.time.Instant;
import java.util.List;

/** The messages of a trace or of a session, in order, each once however often it was resent. */
public final class Conversation {
    private final Transcript transcript;

    public Conversation() {
        this(new Transcript());
    }

    Conversation(Transcript transcript) {
        this.transcript = transcript;
    }

    public List<ConversationEntry> entries() {
        return RepeatedToolCalls.removeFrom(transcript.entries());
    }

    /** The same, but a trace that asks an unanswered question again has that question too. */
    public List<ConversationEntry> entriesWithRepeatedQuestions() {
        return RepeatedToolCalls.removeFrom(transcript.entriesWithRepeatedQuestions());
    }

    /** Whether the entries so far stay as they are, whatever traces follow. */
    public boolean isFinalSoFar() {
        return transcript.entries().stream().noneMatch(RepeatedToolCalls::isBareCall);
    }

    /** Takes all spans of one trace, in any order. The traces of a session are added in order of start. */
    public void addTrace(List<Turn> turns) {
        addTrace(turns, () -> {});
    }

    /** The same, with a check that runs between steps, and may throw to stop a long trace. */
    public void addTrace(List<Turn> turns, Runnable checkpoint) {
        transcript.beginTrace();
        new TranscriptBuilder(turns, transcript).runBefore(Instant.MAX, checkpoint);
    }
}
