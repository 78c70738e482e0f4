package io.spanledger.query.access;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.nativeapi.NewestFirst;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;

/** The audit log, the newest first. An admin of some projects sees what concerns those. */
@Path("/api/v1/audit")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_AUDIT)
public class AuditResource {
    private static final String SQL = "SELECT entry::text FROM audit_log WHERE " + Rights.reaches("project_id", "$1")
            + " AND entry @> $2::text::jsonb AND ($3::text[] IS NULL OR entry ->> 'action' = ANY($3))";

    private static final List<String> ACTIONS = List.of("create", "read", "update", "delete", "export", "search");

    private final Database database;
    private final AuditTrail trail;
    private final Access access;
    private final QuerySettings settings;

    AuditResource(Database database, AuditTrail trail, Access access, QuerySettings settings) {
        this.database = database;
        this.trail = trail;
        this.access = access;
        this.settings = settings;
    }

    @GET
    public ObjectNode list(UriInfo uri) {
        Parameters given = new Parameters(uri.getQueryParameters());
        ObjectNode wanted = Json.object();
        List.of("project_id", "user_id", "org_id", "resource_type", "resource_id", "request_id", "ip_address")
                .forEach(name -> given.text(name).ifPresent(value -> wanted.put(name, Texts.storable(value))));
        List<String> actions = given.list("action").orElse(List.of());
        actions.stream().filter(action -> !ACTIONS.contains(action)).findFirst().ifPresent(action -> {
            throw ApiError.unknown("action", action, String.join(", ", ACTIONS), "action");
        });
        given.flag("success").ifPresent(success -> wanted.put("success", success));
        NewestFirst page = new NewestFirst(given, settings);
        trail.write();
        return page.reply(
                database
                        .rows(page.sql(
                                Sql.positioned(SQL, access.rights().projects(), wanted.toString(), actions),
                                "time",
                                "id"))
                        .stream()
                        .map(row -> Json.parseOrMissing(row.getString(0))),
                "timestamp");
    }
}
