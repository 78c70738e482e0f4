package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.content.Preview;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A shape for the traces of a search. */
interface TraceRows {
    List<Field> fields();

    boolean needsFeedback();

    ObjectNode of(Snapshot snapshot, ResultRow trace, List<StoredFeedback> feedback);

    /** With the field that is needed to fetch all of a text that is longer than its preview. */
    static Stream<Field> withHash(Field field) {
        return field == TraceFields.INPUT
                ? Stream.of(field, TraceFields.INPUT_HASH)
                : field == TraceFields.OUTPUT ? Stream.of(field, TraceFields.OUTPUT_HASH) : Stream.of(field);
    }

    /** Times are epoch milliseconds here, and input and output are whole. */
    static JsonNode value(Snapshot snapshot, ResultRow trace, Field field) {
        if (field.type() == FieldType.TIME) {
            return Json.MAPPER.valueToTree(trace.time(field).toEpochMilli());
        }
        JsonNode value = trace.json(field);
        Optional<Field> hash = withHash(field).skip(1).findFirst();
        if (hash.isPresent() && value.asText().length() >= Preview.CHARACTERS) {
            UUID id = trace.id(hash.get());
            return TextNode.valueOf(snapshot.contents(trace.text(TraceFields.PROJECT_ID), List.of(id))
                    .get(id));
        }
        return value;
    }
}
