package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import io.spanledger.store.write.FeedbackWriter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** Takes what a user did about a trace, such as a thumbs up. */
@Path("/api/events/track")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.WRITE_FEEDBACK)
public class EventResource {
    private final FeedbackWriter writer;
    private final Bodies bodies;

    EventResource(FeedbackWriter writer, Bodies bodies) {
        this.writer = writer;
        this.bodies = bodies;
    }

    @POST
    public ObjectNode track(InputStream body, RoutingContext exchange) throws SQLException {
        Members given = new Members(bodies.object(body), "the body");
        Members metrics = given.object("metrics");
        ObjectNode numbers = Json.object();
        metrics.json()
                .fieldNames()
                .forEachRemaining(name -> metrics.number(name).ifPresent(number -> numbers.put(name, number)));
        Members details = given.object("event_details");
        ObjectNode texts = Json.object();
        details.json()
                .fieldNames()
                .forEachRemaining(name -> details.text(name).ifPresent(text -> texts.put(name, text)));

        // The caller's id has a prefix, so that it cannot replace a score with the same.
        String id = given.id("event_id").orElseGet(Feedback::newId);
        Feedback event = Feedback.event(
                "event:" + id,
                Feedback.Target.ofTrace(given.traceId("trace_id").orElseThrow(() -> given.missing("trace_id"))),
                given.time("timestamp").orElseGet(Instant::now),
                given.required("event_type"),
                numbers,
                texts);
        if (!writer.put(ApiAuthFilter.project(exchange), List.of(event))) {
            throw ApiError.noProject(ApiAuthFilter.project(exchange));
        }
        return Json.object().put("message", "Event tracked").put("event_id", id);
    }
}
