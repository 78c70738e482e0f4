package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.sql.Sql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The range and the paging of a history that is not in the catalog: rows by time and id, the newest first. */
public final class NewestFirst {
    private static final List<Sort> ORDER =
            List.of(Sort.down(new Field(FieldType.TIME, "time")), Sort.down(new Field(FieldType.HASH, "id")));

    private final LegacyEnvelope envelope = new LegacyEnvelope();
    private final TimeRange range;
    private final Optional<Cursor> after;
    private final int limit;

    /** Call it when all other parameters have been read. */
    public NewestFirst(Parameters given, QuerySettings settings) {
        range = given.range("from", "to");
        after = Optional.ofNullable(given.cursor("cursor", ORDER));
        limit = given.limit("limit", 50, settings.maxPageSize());
        given.refuseOthers();
    }

    /** Takes a statement that ends in a condition, and its two columns. */
    public Sql sql(Sql rows, String time, String id) {
        List<@Nullable Object> parameters = new ArrayList<>(rows.numbered().parameters());
        int first = parameters.size() + 1;
        Collections.addAll(
                parameters,
                range.from(),
                range.to(),
                after.flatMap(cursor -> cursor.values().get(0)).orElse(null),
                after.flatMap(cursor -> cursor.values().get(1)).orElse(null));
        return Sql.positionedList(
                rows.numbered().text()
                        + (" AND %1$s >= coalesce($%3$d::timestamptz, '-infinity') AND %1$s < coalesce($%4$d::timestamptz, 'infinity')"
                                        + " AND ($%5$d::timestamptz IS NULL OR (%1$s, %2$s) < ($%5$d, $%6$d::uuid)) ORDER BY %1$s DESC, %2$s DESC LIMIT %7$d")
                                .formatted(time, id, first, first + 1, first + 2, first + 3, limit + 1),
                parameters);
    }

    /** Each row has {@code id}, and its time under that name. */
    public ObjectNode reply(Stream<? extends JsonNode> found, String time) {
        List<? extends JsonNode> rows = found.toList();
        return envelope.page(
                Json.array().addAll(rows.subList(0, Math.min(limit, rows.size()))),
                limit,
                rows.size() > limit
                        ? Cursor.encode(
                                List.of(
                                        rows.get(limit - 1).get(time),
                                        rows.get(limit - 1).get("id")),
                                ORDER)
                        : null);
    }
}
