package io.spanledger.query.langwatch;

import io.spanledger.query.http.ApiCall;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.sql.SQLException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The route that takes events. */
@Path("/api/events/track")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "LangWatch")
public class LangWatchEventResource {
    private final LangWatchEventUseCases events;

    LangWatchEventResource(LangWatchEventUseCases events) {
        this.events = events;
    }

    @POST
    @Operation(summary = "Record an event")
    public LangWatchTrackedEvent trackLangWatchEvent(ApiCall<TrackLangWatchEvent> call) throws SQLException {
        return events.track(call.rights(), call.request());
    }
}
