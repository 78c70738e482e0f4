package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The wrapper of every reply. It is made when the work starts, which is how it knows the time taken. */
public final class LegacyEnvelope {
    private final long begun = System.nanoTime();

    /** Takes {@code data}, and whatever stands beside it or goes into {@code meta}. */
    public ObjectNode of(ObjectNode members, boolean cached) {
        ObjectNode meta = meta().put("cached", cached);
        members.path("meta").forEachEntry(meta::set);
        return Json.object()
                .put("status", "success")
                .<ObjectNode>setAll(members)
                .set("meta", meta);
    }

    public ObjectNode of(JsonNode data) {
        return Json.object()
                .put("status", "success")
                .<ObjectNode>set("data", data)
                .set("meta", meta());
    }

    /** A page of a list. The cursor is null on the last. */
    public ObjectNode page(ArrayNode rows, int limit, @Nullable String cursor) {
        return around(limit, cursor).set("data", rows);
    }

    /** All of a page but its {@code data}. */
    ObjectNode around(int limit, @Nullable String cursor) {
        ObjectNode reply = Json.object().put("status", "success");
        reply.putObject("pagination")
                .put("cursor", cursor)
                .put("has_more", cursor != null)
                .put("limit", limit)
                .putNull("total");
        return reply.set("meta", meta());
    }

    ObjectNode meta() {
        return Json.object()
                .put("timestamp", now())
                .put(
                        "execution_time_ms",
                        Duration.ofNanos(System.nanoTime() - begun).toMillis())
                .put("cached", false)
                .put("version", "1.0");
    }

    public static ObjectNode of(ApiError error, String requestId) {
        ObjectNode reply = Json.object().put("status", "error");
        reply.putObject("error")
                .put("code", error.code().name())
                .put("message", error.getMessage())
                .put("details", error.details())
                .put("field", error.field());
        reply.putObject("meta").put("timestamp", now()).put("request_id", requestId);
        return reply;
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
