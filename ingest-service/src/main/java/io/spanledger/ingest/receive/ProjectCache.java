package io.spanledger.ingest.receive;

import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.store.project.Project;
import io.spanledger.store.project.ProjectStore;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Says whether a project exists, without making ingest depend on the database being up. */
@Singleton
class ProjectCache {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final ProjectStore projects;
    private final IngestSettings settings;
    private volatile Set<String> known = Set.of(Project.DEFAULT_ID);

    /** Those that were looked up, until a list that is newer than the look-up has come. */
    private final Set<String> recent = ConcurrentHashMap.newKeySet();

    ProjectCache(ProjectStore projects, IngestSettings settings) {
        this.projects = projects;
        this.settings = settings;
    }

    /** An id that is not known is looked up, so that a new project works at once. */
    Uni<Boolean> exists(String id) {
        if (recent.contains(id) || known.contains(id)) {
            return Uni.createFrom().item(true);
        }
        return projects.find(id)
                .invoke(found -> found.ifPresent(project -> recent.add(id)))
                .map(Optional::isPresent)
                .ifNoItem()
                .after(PATIENCE)
                .fail()
                .onFailure()
                .transform(failure -> new RequestRejected(
                        RequestRejected.Kind.TRY_LATER,
                        "The database is not answering, so the project cannot be looked up."));
    }

    /** During an outage the last list stays. */
    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    Uni<Void> refresh() {
        if (!settings.receive()) {
            return Uni.createFrom().voidItem();
        }
        Set<String> older = Set.copyOf(recent);
        return projects.all()
                .invoke(all -> {
                    known = all.stream().map(Project::id).collect(Collectors.toUnmodifiableSet());
                    recent.removeAll(older);
                })
                .replaceWithVoid()
                .onFailure()
                .recoverWithNull();
    }
}
