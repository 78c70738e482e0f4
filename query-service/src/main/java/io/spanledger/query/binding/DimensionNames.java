package io.spanledger.query.binding;

import io.spanledger.model.span.OwnDimension;
import io.spanledger.store.access.Rights;
import io.spanledger.store.project.ProjectStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The own dimensions that a request may name. It is asked only about a name that is nothing else. */
public interface DimensionNames {
    DimensionNames NONE = projectId -> List.of();

    /** For a request that was checked when it was stored. */
    DimensionNames ANY = new DimensionNames() {
        @Override
        public List<String> of(@Nullable String projectId) {
            return List.of();
        }

        @Override
        public boolean has(@Nullable String projectId, String name) {
            return true;
        }
    };

    /** Takes null for a request that names no project. */
    List<String> of(@Nullable String projectId);

    default boolean has(@Nullable String projectId, String name) {
        return OwnDimension.isValidName(name) && of(projectId).contains(name);
    }

    /** Those of the projects that a caller reaches. */
    static DimensionNames of(ProjectStore projects, Rights rights) {
        return projectId -> projects.all().await().indefinitely().stream()
                .filter(project ->
                        rights.reaches(project.id()) && (projectId == null || projectId.equals(project.id())))
                .flatMap(project -> project.dimensions().stream())
                .map(OwnDimension::name)
                .distinct()
                .toList();
    }
}
