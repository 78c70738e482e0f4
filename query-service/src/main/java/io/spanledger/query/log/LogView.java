package io.spanledger.query.log;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.otlp.Values;
import io.spanledger.query.read.LogReader;
import io.spanledger.query.read.SentDetails.SentOrigin;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.LogFields;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A log record. Its time is as it was sent, to the nanosecond. */
@Schema(name = "Log")
public record LogView(
        @JsonUnwrapped @FieldsOf(catalog = LogFields.class, api = Api.NATIVE)
        CatalogRow fields,

        Instant timestamp,
        @Nullable Severity severity,
        String severityText,
        @Nullable String eventName,
        JsonNode body,
        ObjectNode attributes,
        @JsonUnwrapped SentOrigin origin) {
    static final List<Field> FIELDS = LogFields.TABLE.shownIn(Api.NATIVE);

    static LogView of(LogReader.Log log) {
        LogRecord sent = log.sent();
        String eventName = Logs.eventName(sent);
        return new LogView(
                log.row().shown(FIELDS, Api.NATIVE).without("timestamp"),
                sent.getTimeUnixNano() == 0
                        ? log.row().time(LogFields.TIMESTAMP)
                        : Times.ofNanos(sent.getTimeUnixNano()),
                Severity.ofNumber(log.row().integer(LogFields.SEVERITY)),
                sent.getSeverityText(),
                eventName.isEmpty() ? null : eventName,
                Values.toJson(sent.getBody()),
                Values.toJson(sent.getAttributesList()),
                SentOrigin.of(log.origin()));
    }
}
