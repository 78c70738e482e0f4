package io.spanledger.query.langwatch;

import io.spanledger.query.request.From;
import io.spanledger.query.request.InHeader;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.MergePatch;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.WholeBody;
import io.spanledger.store.access.Grant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The requests about annotations. */
public final class AnnotationRequests {
    private AnnotationRequests() {}

    @Needs(Grant.READ_TRACES)
    @From(From.Source.PATH)
    public record ListLangWatchAnnotations(
            @InHeader(InHeader.PROJECT) @Schema(description = InHeader.PROJECT_DESCRIPTION) @Nullable
            String projectId,

            @InPath String trace) {}

    @Needs(Grant.WRITE_FEEDBACK)
    @From(From.Source.BODY)
    @Schema(examples = """
            {"comment": "Too curt.", "isThumbsUp": false, "expectedOutput": "A greeting first.", "scores": {"quality": {"value": "2"}}}""")
    public record CreateLangWatchAnnotation(
            @InHeader(InHeader.PROJECT) @Schema(description = InHeader.PROJECT_DESCRIPTION) @Nullable
            String projectId,

            @InPath String trace,
            @WholeBody MergePatch<LangWatchAnnotationValues> values) {}

    @Needs(Grant.READ_TRACES)
    @From(From.Source.PATH)
    public record GetLangWatchAnnotation(
            @InHeader(InHeader.PROJECT) @Schema(description = InHeader.PROJECT_DESCRIPTION) @Nullable
            String projectId,

            @InPath String id) {}

    @Needs(Grant.WRITE_FEEDBACK)
    @From(From.Source.BODY)
    @Schema(examples = "{\"isThumbsUp\": true}")
    public record UpdateLangWatchAnnotation(
            @InHeader(InHeader.PROJECT) @Schema(description = InHeader.PROJECT_DESCRIPTION) @Nullable
            String projectId,

            @InPath String id,
            @WholeBody MergePatch<LangWatchAnnotationValues> changes) {}

    @Needs(Grant.WRITE_FEEDBACK)
    @From(From.Source.PATH)
    public record DeleteLangWatchAnnotation(
            @InHeader(InHeader.PROJECT) @Schema(description = InHeader.PROJECT_DESCRIPTION) @Nullable
            String projectId,

            @InPath String id) {}
}
