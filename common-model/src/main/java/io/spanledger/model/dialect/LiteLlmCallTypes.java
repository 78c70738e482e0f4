package io.spanledger.model.dialect;

import io.spanledger.model.span.SpanType;
import java.util.regex.Pattern;

/** What LiteLLM's types of request stand for. It traces each alike, from a chat to the deletion of a file. */
final class LiteLlmCallTypes {
    private static final Pattern GENERATES = Pattern.compile("a?(text_)?completion|a?responses|anthropic_messages"
            + "|a?generate_content(_stream)?|a?image_(generation|edit)|a?speech|a?transcription|a?ocr|a?rerank"
            + "|a?create_video|_arealtime");

    /** Reading a stored response repeats its counts. */
    private static final Pattern MANAGES = Pattern.compile("a?(get|list|delete|cancel)_.*|a?moderation");

    private static final Pattern PROVIDER_ROUTE =
            Pattern.compile("anthropic_messages|a?generate_content(_stream)?|.*pass_?through.*");

    private LiteLlmCallTypes() {}

    /** Any other request, such as one that is passed through, is a call if LiteLLM found counts or a cost for it. */
    static SpanType spanType(String callType, boolean reportsUsage) {
        if (callType.endsWith("embedding")) {
            return SpanType.EMBEDDING;
        } else if (GENERATES.matcher(callType).matches()) {
            return SpanType.GENERATION;
        } else if (callType.equals("call_mcp_tool")) {
            return SpanType.TOOL;
        }
        return reportsUsage && !MANAGES.matcher(callType).matches() ? SpanType.GENERATION : SpanType.SPAN;
    }

    static boolean returnsProviderReply(String callType) {
        return PROVIDER_ROUTE.matcher(callType).matches();
    }
}
