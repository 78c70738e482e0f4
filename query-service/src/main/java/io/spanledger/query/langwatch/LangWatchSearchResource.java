package io.spanledger.query.langwatch;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.StreamedJson;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The route of the search for traces. */
@Path("/api/traces/search")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "LangWatch")
public class LangWatchSearchResource {
    private final LangWatchSearchUseCases traces;

    LangWatchSearchResource(LangWatchSearchUseCases traces) {
        this.traces = traces;
    }

    @POST
    @Operation(summary = "Search traces, or pull those that changed")
    public StreamedJson<LangWatchSearchResult> searchLangWatchTraces(ApiCall<SearchLangWatchTraces> call) {
        return StreamedJson.of(traces.search(call.rights(), call.request()));
    }
}
