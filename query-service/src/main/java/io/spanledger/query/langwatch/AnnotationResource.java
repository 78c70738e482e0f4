package io.spanledger.query.langwatch;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.langwatch.AnnotationRequests.CreateLangWatchAnnotation;
import io.spanledger.query.langwatch.AnnotationRequests.DeleteLangWatchAnnotation;
import io.spanledger.query.langwatch.AnnotationRequests.GetLangWatchAnnotation;
import io.spanledger.query.langwatch.AnnotationRequests.ListLangWatchAnnotations;
import io.spanledger.query.langwatch.AnnotationRequests.UpdateLangWatchAnnotation;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.sql.SQLException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The routes of annotations. */
@Path("/api/annotations")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "LangWatch")
public class AnnotationResource {
    private final AnnotationUseCases annotations;

    AnnotationResource(AnnotationUseCases annotations) {
        this.annotations = annotations;
    }

    @GET
    @Path("trace/{trace}")
    @Operation(summary = "List a trace's annotations")
    public LangWatchData<List<LangWatchAnnotation>> listLangWatchAnnotations(ApiCall<ListLangWatchAnnotations> call) {
        return new LangWatchData<>(annotations.list(call.rights(), call.request()));
    }

    @POST
    @Path("trace/{trace}")
    @Operation(summary = "Annotate a trace")
    public LangWatchData<LangWatchAnnotation> createLangWatchAnnotation(ApiCall<CreateLangWatchAnnotation> call)
            throws SQLException {
        return new LangWatchData<>(annotations.create(call.rights(), call.request()));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Get an annotation")
    public LangWatchData<LangWatchAnnotation> getLangWatchAnnotation(ApiCall<GetLangWatchAnnotation> call) {
        return new LangWatchData<>(annotations.get(call.rights(), call.request()));
    }

    @PATCH
    @Path("{id}")
    @Operation(summary = "Change an annotation")
    public LangWatchData<LangWatchAnnotation> updateLangWatchAnnotation(ApiCall<UpdateLangWatchAnnotation> call)
            throws SQLException {
        return new LangWatchData<>(annotations.update(call.rights(), call.request()));
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete an annotation")
    public LangWatchDeletion deleteLangWatchAnnotation(ApiCall<DeleteLangWatchAnnotation> call) throws SQLException {
        return annotations.delete(call.rights(), call.request());
    }
}
