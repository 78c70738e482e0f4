package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Queues the messages of a WebSocket or the server-sent events of a response, without their heartbeats. */
final class StreamConnection implements WebSocket.Listener, AutoCloseable {
    private final BlockingQueue<JsonNode> messages = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private WebSocket socket;
    private InputStream events;

    void attach(WebSocket opened) {
        socket = opened;
    }

    void attach(InputStream opened) {
        events = opened;
        Thread reader = new Thread(this::readEvents, "server-sent-events");
        reader.setDaemon(true);
        reader.start();
    }

    void send(String message) {
        socket.sendText(message, true).join();
    }

    /** The missing node, if no message comes. */
    JsonNode next() throws InterruptedException {
        return Objects.requireNonNullElse(messages.poll(30, TimeUnit.SECONDS), MissingNode.getInstance());
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            JsonNode message = Json.parseOrMissing(partial.toString());
            if (!message.path("type").asText().equals("heartbeat")) {
                messages.add(message);
            }
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        messages.add(Json.object().put("closed", status));
        return null;
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.abort();
        }
        if (events != null) {
            try {
                events.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void readEvents() {
        Scanner lines = new Scanner(events, StandardCharsets.UTF_8);
        ObjectNode event = Json.object();
        while (lines.hasNextLine()) {
            String line = lines.nextLine();
            if (line.startsWith("event: ")) {
                event.put("event", line.substring("event: ".length()));
            } else if (line.startsWith("data: ")) {
                event.set("data", Json.parseOrMissing(line.substring("data: ".length())));
            } else if (line.isEmpty() && !event.isEmpty()) {
                messages.add(event);
                event = Json.object();
            }
        }
    }
}
