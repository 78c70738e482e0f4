package io.spanledger.query.mcp.tool;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.mcp.text.Answer;
import io.spanledger.query.mcp.text.Line;
import io.spanledger.query.mcp.view.MessageLines;
import io.spanledger.query.request.Default;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.sideseat.MessageFilter;
import io.spanledger.query.sideseat.MessageRange;
import io.spanledger.query.sideseat.SideSeatConversation;
import io.spanledger.query.sideseat.SideSeatConversationUseCases;
import io.spanledger.query.sideseat.SideSeatRequests;
import io.spanledger.store.access.Rights;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Singleton
class GetConversationTool implements Tool<GetConversationTool.Arguments> {
    private static final int TEXT_LENGTH = 2_000;
    private static final int MIN_TEXT_LENGTH = 400;
    private static final int MAX_MESSAGES = 200;

    private final SideSeatConversationUseCases conversations;
    private final TraceLookup traces;

    GetConversationTool(SideSeatConversationUseCases conversations, TraceLookup traces) {
        this.conversations = conversations;
        this.traces = traces;
    }

    public record Arguments(
            @Schema(description = "Give this or session_id.") @Nullable
            String traceId,

            @Schema(description = "For all turns of a session.") @Nullable
            String sessionId,

            @Schema(description = PROJECT) @Nullable String projectId,

            @Schema(description = "How many messages to skip.") @Default("0") @Min(0)
            int offset) {}

    @Override
    public String name() {
        return "get_conversation";
    }

    @Override
    public String description() {
        return "Gives the messages of a trace or of a whole session in order, each once: what the user said, what the model answered, and the tools' calls and results.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public Answer call(Rights rights, Arguments arguments) throws IOException {
        SideSeatConversation conversation = read(rights, arguments);
        Integer total = requireNonNull(conversation.pagination()).total();
        int from = arguments.offset();
        if (total != null && from > total) {
            throw ApiError.invalidValue("offset", Integer.toString(from), "at most the number of messages, " + total);
        }
        List<JsonNode> rest = conversation.messages().stream()
                .<JsonNode>map(ApiJson.MAPPER::valueToTree)
                .toList();
        int count = Answer.largest(
                rest.size(), some -> page(rest.subList(0, some), from, total).fitsWith(MIN_TEXT_LENGTH));
        return page(rest.subList(0, Math.max(count, Math.min(1, rest.size()))), from, total);
    }

    private SideSeatConversation read(Rights rights, Arguments arguments) throws IOException {
        MessageRange range = new MessageRange(arguments.offset(), MAX_MESSAGES);
        String traceId = arguments.traceId();
        String sessionId = arguments.sessionId();
        if (traceId != null && sessionId == null) {
            JsonNode trace = traces.trace(rights, arguments.projectId(), traceId);
            return conversations.ofTrace(
                    rights,
                    new SideSeatRequests.GetSideSeatTraceMessages(
                            trace.path("project_id").asText(),
                            trace.path("trace_id").asText(),
                            MessageFilter.ALL,
                            range));
        } else if (sessionId != null && traceId == null) {
            String project = traces.projectOfSession(rights, arguments.projectId(), sessionId);
            return conversations.ofSession(
                    rights,
                    new SideSeatRequests.GetSideSeatSessionMessages(project, sessionId, MessageFilter.ALL, range));
        }
        throw new ApiError(
                ErrorCode.INVALID_PARAMETER,
                "Give either trace_id or session_id",
                "search_traces shows both",
                "trace_id");
    }

    /** The total is null if the conversation goes on beyond what has been read. */
    private static Answer page(List<JsonNode> messages, int offset, @Nullable Integer total) {
        Answer answer = new Answer(TEXT_LENGTH);
        String trace = "";
        for (int i = 0; i < messages.size(); i++) {
            JsonNode message = messages.get(i);
            if (!message.path("trace_id").asText().equals(trace)) {
                trace = message.path("trace_id").asText();
                answer.add(Line.of("Trace " + trace + ", each message with its span:"));
            }
            String span = message.path("span_id").asText();
            // Every message of a failed span says so. Once is enough, after the last.
            boolean spanFailed = message.has("error_message");
            answer.add(MessageLines.of(
                    " " + span, spanFailed ? message.<ObjectNode>deepCopy().without("is_error") : message));
            if (spanFailed
                    && (i + 1 == messages.size()
                            || !messages.get(i + 1).path("span_id").asText().equals(span))) {
                answer.add(Line.of(" " + span + " ERROR").with("error", message.path("error_message")));
            }
        }
        int end = offset + messages.size();
        if (total == null) {
            return answer.hint("There are more messages. For those, call again with offset=" + end + ".");
        }
        return answer.hint(
                total == 0
                        ? "There are no messages: none were recorded, or they are hidden from this key."
                        : end < total
                                ? "There are " + total + " messages. For more, call again with offset=" + end + "."
                                : "That is the last of " + total + " messages. get_span gives a text in full.");
    }
}
