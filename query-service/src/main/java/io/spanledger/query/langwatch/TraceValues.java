package io.spanledger.query.langwatch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.content.Preview;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads the fields of a trace as LangWatch gives them: times in epoch milliseconds, and the input and the output whole. */
record TraceValues(Snapshot snapshot, ResultRow row) {
    private static final Map<Field, Field> HASH_OF_PREVIEW =
            Map.of(TraceFields.INPUT, TraceFields.INPUT_HASH, TraceFields.OUTPUT, TraceFields.OUTPUT_HASH);

    /** What a query must select for the field to be read. */
    static Stream<Field> neededFor(Field field) {
        return Stream.concat(Stream.of(field), Stream.ofNullable(HASH_OF_PREVIEW.get(field)));
    }

    JsonNode get(Field field) {
        if (field.type() == FieldType.TIME) {
            return Json.MAPPER.valueToTree(row.time(field).toEpochMilli());
        }
        JsonNode value = row.json(field);
        Field hash = HASH_OF_PREVIEW.get(field);
        if (hash == null || value.asText().length() < Preview.CHARACTERS) {
            return value;
        }
        UUID id = row.id(hash);
        return TextNode.valueOf(requireNonNull(
                snapshot.contents(row.text(TraceFields.PROJECT_ID), List.of(id)).get(id)));
    }
}
