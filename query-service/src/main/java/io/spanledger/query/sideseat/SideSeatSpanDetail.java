package io.spanledger.query.sideseat;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.conversation.ChatMessage;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.query.read.SentDetails;
import io.spanledger.query.read.StoredSpan;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A span with all that was sent with it. */
public record SideSeatSpanDetail(
        @JsonUnwrapped SideSeatSpan span,
        @JsonUnwrapped SentDetails sent,

        @Schema(description = "Only with includeMessages.") @JsonInclude(NON_NULL) @Nullable
        List<ChatMessage> input,

        @Schema(description = "Only with includeMessages.") @JsonInclude(NON_NULL) @Nullable
        List<ChatMessage> output)
        implements SideSeatSpanView {
    static SideSeatSpanDetail of(StoredSpan span, boolean withMessages) {
        Exchange exchange = withMessages ? span.exchange() : null;
        return new SideSeatSpanDetail(
                SideSeatSpan.of(span.row()),
                SentDetails.of(span.sent()),
                exchange == null ? null : ChatMessage.of(exchange.input()),
                exchange == null ? null : ChatMessage.of(exchange.output()));
    }
}
