package io.spanledger.query.sideseat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ChatMl;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.conversation.Turn;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The messages of a conversation that a caller asks for, with the totals of their traces. */
final class MessagesReply {
    private final Instant from;
    private final Instant to;
    private final Set<String> roles;
    private final boolean withTools;

    private final boolean withCost;

    MessagesReply(Parameters given, Rights rights) {
        withCost = rights.sees(HiddenData.COST);
        from = given.time("from_timestamp").orElse(Instant.MIN);
        to = given.time("to_timestamp").orElse(Instant.MAX);
        List<String> all = Arrays.stream(Role.values()).map(Role::key).toList();
        roles = Set.copyOf(given.list("role").orElse(all));
        roles.stream().filter(role -> !all.contains(role)).findFirst().ifPresent(role -> {
            throw ApiError.invalidValue("role", role, "any of " + String.join(", ", all));
        });
        withTools = given.flag("include_tool_messages").orElse(true);
        given.refuseOthers();
    }

    ObjectNode of(List<ConversationEntry> entries, List<ResultRow> traces) {
        List<ResultRow> inRange = traces.stream()
                .filter(trace -> trace.time(TraceFields.START).isBefore(to)
                        && !trace.time(TraceFields.END).isBefore(from))
                .toList();
        return of(
                entries,
                inRange.stream()
                        .mapToLong(trace -> trace.integer(TraceFields.TOKENS))
                        .sum(),
                inRange.stream()
                        .map(trace -> trace.json(TraceFields.COST).decimalValue())
                        .reduce(BigDecimal.ZERO, BigDecimal::add),
                (inRange.isEmpty() ? traces : inRange).get(0).time(TraceFields.START),
                inRange.stream()
                        .map(trace -> trace.time(TraceFields.END))
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    ObjectNode of(List<ConversationEntry> entries, long tokens, BigDecimal cost, Instant start, @Nullable Instant end) {
        ObjectNode reply = Json.object();
        ArrayNode messages = reply.putArray("messages");
        Map<List<Object>, Integer> inSpan = new HashMap<>();
        for (ConversationEntry entry : entries) {
            int index =
                    inSpan.merge(List.of(entry.turn().traceId(), entry.turn().spanId()), 1, Integer::sum) - 1;
            if (isWanted(entry)) {
                messages.add(json(entry, index));
            }
        }
        reply.putObject("metadata")
                .put("total_messages", messages.size())
                .put("total_tokens", tokens)
                .put("total_cost", withCost ? cost.stripTrailingZeros() : null)
                .put("start_time", start.toString())
                .put("end_time", end == null ? null : end.toString());
        return reply;
    }

    private boolean isWanted(ConversationEntry entry) {
        Message message = entry.message();
        return !entry.time().isBefore(from)
                && entry.time().isBefore(to)
                && roles.contains(message.role().key())
                && (withTools
                        || (message.role() != Role.TOOL && !message.content().isEmpty()));
    }

    private ObjectNode json(ConversationEntry entry, int index) {
        Turn turn = entry.turn();
        ObjectNode json = ChatMl.of(entry.message())
                .put("trace_id", Ids.hex(turn.traceId()))
                .put("span_id", Ids.hex(turn.spanId()))
                .put("event_index", index)
                .put("timestamp", entry.time().toString())
                .put("is_error", turn.failed() || entry.message().failed());
        if (entry.side() == Side.OUTPUT && entry.message().role() == Role.ASSISTANT) {
            json.put("model", turn.model()).put("tokens", turn.tokens());
        }
        if (turn.failed()) {
            json.put("error_message", turn.error());
        }
        return withTools ? json : json.without("tool_calls");
    }
}
