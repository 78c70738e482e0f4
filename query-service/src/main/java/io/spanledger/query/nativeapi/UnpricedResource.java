package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.Access;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.ProjectCheck;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.FieldType;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The models that were called without a price, the most tokens first. */
@Path("/api/v1/prices/unpriced")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_PRICES)
public class UnpricedResource {
    private static final String SQL = """
            SELECT model, provider, count(*) AS calls, sum(input_tokens)::bigint AS input_tokens, sum(output_tokens)::bigint AS output_tokens,
                   sum(input_tokens + output_tokens)::bigint AS total_tokens, min(start_time) AS first_seen, max(start_time) AS last_seen
            FROM calls
            WHERE price_source = 'unpriced' AND project IN (SELECT key FROM projects WHERE deleted_at IS NULL AND id = coalesce($1, id) AND %s)
              AND start_time >= coalesce($2::timestamptz, '-infinity') AND start_time < coalesce($3::timestamptz, 'infinity')
            GROUP BY model, provider ORDER BY total_tokens DESC, model, provider LIMIT $4
            """.formatted(Rights.reaches("id", "$5"));
    private static final List<FieldType> TYPES = List.of(
            FieldType.TEXT,
            FieldType.TEXT,
            FieldType.INTEGER,
            FieldType.INTEGER,
            FieldType.INTEGER,
            FieldType.INTEGER,
            FieldType.TIME,
            FieldType.TIME);

    private final Pool database;
    private final ProjectCheck projects;
    private final int maxPageSize;
    private final Access access;

    UnpricedResource(Pool database, ProjectCheck projects, QuerySettings settings, Access access) {
        this.access = access;
        this.database = database;
        this.projects = projects;
        maxPageSize = settings.maxPageSize();
    }

    @GET
    public Uni<ObjectNode> list(UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        String projectId = given.text("project_id").orElse(null);
        TimeRange range = given.range("from", "to");
        given.refuseOthers();
        String[] own = access.rights().projects().toArray(String[]::new);
        return projects.require(projectId)
                .chain(() -> database.preparedQuery(SQL)
                        .execute(Tuple.of(projectId, utc(range.from()), utc(range.to()), maxPageSize, own)))
                .map(rows -> {
                    ArrayNode data = Json.array();
                    for (Row row : rows) {
                        ObjectNode json = data.addObject();
                        IntStream.range(0, TYPES.size())
                                .forEach(i -> json.set(
                                        row.getColumnName(i), TYPES.get(i).toJson(row, i)));
                    }
                    return envelope.of(data);
                });
    }

    private static @Nullable OffsetDateTime utc(@Nullable Instant time) {
        return time == null ? null : time.atOffset(ZoneOffset.UTC);
    }
}
