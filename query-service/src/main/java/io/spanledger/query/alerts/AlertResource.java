package io.spanledger.query.alerts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.nativeapi.NewestFirst;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.AlertJson;
import io.spanledger.store.sql.Sql;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The alerts that were raised, the newest first. */
@Path("/api/v1/alerts")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_COSTS)
public class AlertResource {
    private static final String SQL = AlertJson.SELECT
            + " WHERE p.deleted_at IS NULL AND ($1::text IS NULL OR p.id = $1) AND " + Rights.reaches("p.id", "$4")
            + " AND ($2::uuid IS NULL OR (kind = 'budget' AND rule_id = $2)) AND ($3::uuid IS NULL OR (kind = 'monitor' AND rule_id = $3))";

    private final Snapshots snapshots;
    private final QuerySettings settings;

    AlertResource(Snapshots snapshots, QuerySettings settings) {
        this.snapshots = snapshots;
        this.settings = settings;
    }

    @GET
    public ObjectNode list(UriInfo uri) {
        Parameters given = new Parameters(uri.getQueryParameters());
        String projectId = given.text("project_id").orElse(null);
        try (Snapshot snapshot = snapshots.open()) {
            Sql alerts = Sql.positioned(
                    SQL,
                    projectId,
                    id(given, "budget_id"),
                    id(given, "monitor_id"),
                    snapshot.rights().projects());
            NewestFirst page = new NewestFirst(given, settings);
            snapshot.rights().requireSight(HiddenData.COST);
            snapshot.requireProject(projectId);
            return page.reply(
                    snapshot.reading().rows(page.sql(alerts, "triggered_at", "a.id")).stream()
                            .map(row -> AlertJson.of(row)
                                    .put("webhook_status", row.getString("webhook_status"))
                                    .put("webhook_attempts", row.getInteger("webhook_attempts"))
                                    .put("webhook_error", row.getString("webhook_error"))),
                    "triggered_at");
        }
    }

    private static @Nullable UUID id(Parameters given, String name) {
        return given.parsed(name, "32 hex digits", Ids::parseTraceId).orElse(null);
    }
}
