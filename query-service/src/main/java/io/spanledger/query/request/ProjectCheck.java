package io.spanledger.query.request;

import io.smallrye.mutiny.Uni;
import io.spanledger.query.error.ApiError;
import io.spanledger.store.project.ProjectStore;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** A misspelled project must not look like an empty one. */
@Singleton
public class ProjectCheck {
    private final ProjectStore projects;

    ProjectCheck(ProjectStore projects) {
        this.projects = projects;
    }

    /** Fails with a 404 unless the id is null or a project's. */
    public Uni<Void> require(@Nullable String id) {
        return id == null
                ? Uni.createFrom().voidItem()
                : projects.find(id)
                        .map(found -> found.orElseThrow(() -> ApiError.noProject(id)))
                        .replaceWithVoid();
    }
}
