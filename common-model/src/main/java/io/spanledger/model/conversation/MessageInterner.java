package io.spanledger.model.conversation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps one instance of each message, so that resent history is in memory once and is recognized by its identity. */
public final class MessageInterner {
    private final Map<Message, Message> distinct = new HashMap<>();
    private final Set<Message> kept = Collections.newSetFromMap(new IdentityHashMap<>());

    Exchange intern(Exchange exchange) {
        return new Exchange(intern(exchange.input()), intern(exchange.output()), exchange.fromPlainValues());
    }

    List<Message> intern(List<Message> messages) {
        List<Message> interned = new ArrayList<>(messages.size());
        for (Message message : messages) {
            interned.add(kept.contains(message) ? message : distinct.computeIfAbsent(message, this::keep));
        }
        return interned;
    }

    private Message keep(Message message) {
        kept.add(message);
        return message;
    }
}
