package io.spanledger.query.read;

import io.spanledger.query.error.ApiError;
import io.spanledger.store.access.Rights;
import io.spanledger.store.project.ProjectStore;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** A misspelled project must not look like an empty one. */
@Singleton
public class ProjectCheck {
    private final ProjectStore projects;

    public ProjectCheck(ProjectStore projects) {
        this.projects = projects;
    }

    /** For a read, where null stands for all of the caller's projects. */
    public void toRead(Rights rights, @Nullable String id) {
        rights.requireIfNamed(id);
        requireExists(id);
    }

    /** For a change, where null stands for every project of the server. */
    public void toChange(Rights rights, @Nullable String id) {
        rights.requireProject(id);
        requireExists(id);
    }

    private void requireExists(@Nullable String id) {
        if (id != null && projects.find(id).await().indefinitely().isEmpty()) {
            throw ApiError.noProject(id);
        }
    }
}
