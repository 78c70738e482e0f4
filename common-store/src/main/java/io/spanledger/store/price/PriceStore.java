package io.spanledger.store.price;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.text.Json;
import io.spanledger.store.access.Rights;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.RowSet;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads and changes the operator's prices. A project id of null stands for all projects; any other must exist. */
@Singleton
public class PriceStore {
    private static final String COLUMNS =
            "id, (SELECT id FROM projects WHERE key = project) AS project_id, list, price::text, created_at";

    /** A project that was deleted a moment ago matches none, and must not turn into "all". */
    private static final String PROJECT =
            "CASE WHEN $1::text IS NULL THEN 0 ELSE coalesce((SELECT key FROM projects WHERE id = $1 AND deleted_at IS NULL), -1) END";

    private static final String INSERT = "INSERT INTO prices (project, list, price) SELECT " + PROJECT
            + ", $2::text, price::jsonb FROM unnest($3::text[]) price RETURNING ";

    private final Pool database;

    public PriceStore(Pool database) {
        this.database = database;
    }

    /** Those set by hand come first, the newest on top. A project's list has the prices for all projects too. */
    public Uni<List<StoredPrice>> list(
            @Nullable String projectId, @Nullable String model, int offset, int limit, Rights rights) {
        return database.preparedQuery(
                        "SELECT " + COLUMNS + " FROM prices WHERE ($1::text IS NULL OR project IN (0, " + PROJECT + "))"
                                + " AND (project = 0 OR project IN (SELECT key FROM projects WHERE deleted_at IS NULL AND "
                                + Rights.reaches("id", "$5") + "))"
                                + " AND ($2::text IS NULL OR lower(price->>'model') = lower($2))"
                                + " ORDER BY list IS NOT NULL, prices.id DESC OFFSET $3 LIMIT $4")
                .execute(Tuple.of(
                        projectId, model, offset, limit, rights.projects().toArray(String[]::new)))
                .map(PriceStore::read);
    }

    /** It takes the place of any with the same project, model, provider and start. */
    public Uni<StoredPrice> set(@Nullable String projectId, Price price) {
        String json = PriceJson.write(price).toString();
        return database.withTransaction(transaction -> transaction
                .preparedQuery("DELETE FROM prices WHERE project = " + PROJECT + " AND list IS NULL"
                        + " AND price - 'per_million' - 'tiers' = $2::text::jsonb - 'per_million' - 'tiers'")
                .execute(Tuple.of(projectId, json))
                .chain(() -> transaction
                        .preparedQuery(INSERT + COLUMNS)
                        .execute(Tuple.of(projectId, null, new String[] {json})))
                .map(rows -> read(rows).get(0)));
    }

    /** The prices take the place of all that came from a list of that format before. */
    public Uni<Void> replaceList(@Nullable String projectId, String format, List<Price> prices) {
        String[] json =
                prices.stream().map(price -> PriceJson.write(price).toString()).toArray(String[]::new);
        return database.withTransaction(transaction -> transaction
                .preparedQuery("DELETE FROM prices WHERE project = " + PROJECT + " AND list = $2")
                .execute(Tuple.of(projectId, format))
                .chain(() -> transaction.preparedQuery(INSERT + "id").execute(Tuple.of(projectId, format, json)))
                .replaceWithVoid());
    }

    public Uni<Void> deleteLists(@Nullable String projectId) {
        return database.preparedQuery("DELETE FROM prices WHERE project = " + PROJECT + " AND list IS NOT NULL")
                .execute(Tuple.tuple().addString(projectId))
                .replaceWithVoid();
    }

    /** Whether there was such a price among those that the rights reach. */
    public Uni<Boolean> delete(long id, Rights rights) {
        return database.preparedQuery("DELETE FROM prices WHERE id = $1 AND "
                        + Rights.reaches("(SELECT id FROM projects WHERE key = project)", "$2"))
                .execute(Tuple.of(id, rights.projects().toArray(String[]::new)))
                .map(rows -> rows.rowCount() > 0);
    }

    private static List<StoredPrice> read(RowSet<Row> rows) {
        return StreamSupport.stream(rows.spliterator(), false)
                .map(row -> new StoredPrice(
                        row.getLong("id"),
                        row.getString("project_id"),
                        row.getString("list"),
                        (ObjectNode) Json.parseOrMissing(row.getString("price")),
                        row.getOffsetDateTime("created_at").toInstant()))
                .toList();
    }
}
