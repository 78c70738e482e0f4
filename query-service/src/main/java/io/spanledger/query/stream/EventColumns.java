package io.spanledger.query.stream;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.FilterParameter;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.filter.FieldValues;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The fields that are read for the events of one table: those that the catalog shows in a stream, and those of its filters. */
final class EventColumns {
    private final Channel channel;
    private final Table table;
    private final Function<Instant, String> timeFormat;
    private final List<Field> shown;
    private final List<Field> fields;
    private final Map<Field, Integer> positions = new HashMap<>();

    EventColumns(Channel channel, Table table, StreamParameters parameters, Function<Instant, String> timeFormat) {
        this.channel = channel;
        this.table = table;
        this.timeFormat = timeFormat;
        shown = table.shownIn(Api.STREAM);
        // One row serves all subscribers, so it cannot show a value that differs between them.
        shown.stream().filter(Field::dependsOnRights).findAny().ifPresent(field -> {
            throw new IllegalStateException("A stream cannot show " + field.sql());
        });
        fields = Stream.concat(shown.stream(), parameters.parameters().stream().map(FilterParameter::field))
                .distinct()
                .toList();
        fields.forEach(field -> positions.put(field, positions.size()));
    }

    List<Field> fields() {
        return fields;
    }

    /** Takes a row that starts with the {@link #fields}. */
    FieldValues values(Row row) {
        return field -> field.type().read(row, position(field));
    }

    Event event(Event.Type type, Row row) {
        return new Event(
                channel,
                type,
                row.getString(position(table.projectId())),
                values(row),
                rights -> Optional.of(data(row, rights)));
    }

    private CatalogRow data(Row row, Rights rights) {
        ObjectNode data = Json.object();
        for (Field field : shown) {
            ResultRow.put(
                    data,
                    requireNonNull(field.name(Api.STREAM)),
                    field.permission().isGivenTo(rights) ? json(row, field) : NullNode.getInstance());
        }
        return new CatalogRow(data);
    }

    private JsonNode json(Row row, Field field) {
        return field.type() == FieldType.TIME && values(row).get(field) instanceof Instant time
                ? TextNode.valueOf(timeFormat.apply(time))
                : field.type().toJson(row, position(field));
    }

    private int position(Field field) {
        return requireNonNull(positions.get(field), field::sql);
    }
}
