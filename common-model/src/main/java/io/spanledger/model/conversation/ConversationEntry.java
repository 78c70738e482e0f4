package io.spanledger.model.conversation;

import io.spanledger.model.content.Side;
import java.time.Instant;

/** A message, with the span that first had it and the time at which it did. */
public record ConversationEntry(Message message, Turn turn, Instant time, Side side) {}
