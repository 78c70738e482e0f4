package io.spanledger.query.read;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.query.request.Paging;
import io.spanledger.query.request.TimeRange;
import io.spanledger.query.response.Page;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.validation.Valid;
import java.util.List;
import java.util.function.Function;

/** The time range and the page of a history that is not in the catalog. Its rows go by time and id, the newest first. */
public record HistoryPage(
        @JsonUnwrapped @Valid TimeRange range,
        @JsonUnwrapped @Valid Paging paging) {
    private static final List<Sort> ORDER =
            List.of(Sort.down(new Field(FieldType.TIME, "time")), Sort.down(new Field(FieldType.HASH, "id")));
    private static final Sql PAGE = Sql.of(":select WHERE :conditions ORDER BY :time DESC, :id DESC LIMIT :limit");

    /**
     * The rows of a history.
     *
     * @param select a statement up to its {@code WHERE}
     * @param timeColumn the name in the result of the column that orders the rows
     * @param id the expression of the column {@code id}
     */
    public record Source(Sql select, String timeColumn, Sql id) {}

    public Page<Row> read(Function<Sql, List<Row>> database, Source source, Sql condition, int maxPageSize) {
        int limit = paging.limitWithin(maxPageSize);
        Cursor after = Paging.cursor(paging.cursor(), "cursor", ORDER);
        Sql conditions = Sql.and(
                condition,
                Sql.ifPresent(":time >= :value", range.from()),
                Sql.ifPresent(":time < :value", range.to()),
                after == null
                        ? Sql.EMPTY
                        : Sql.of("(:time, :id) < (:afterTime::timestamptz, :afterId::uuid)")
                                .with("afterTime", after.values().get(0).orElse(null))
                                .with("afterId", after.values().get(1).orElse(null)));
        List<Row> rows = database.apply(PAGE.with("select", source.select())
                .with("conditions", conditions)
                .with("time", Sql.identifier(source.timeColumn()))
                .with("id", source.id())
                .with("limit", Sql.literal(limit + 1L)));
        return Page.cut(
                rows,
                limit,
                last -> Cursor.encode(
                        List.of(
                                TextNode.valueOf(
                                        Database.time(last, source.timeColumn()).toString()),
                                TextNode.valueOf(Ids.hex(last.getUUID("id")))),
                        ORDER));
    }
}
