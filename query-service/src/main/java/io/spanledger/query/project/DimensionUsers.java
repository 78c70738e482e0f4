package io.spanledger.query.project;

import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.project.ProjectStore;
import io.spanledger.store.sql.Database;
import jakarta.inject.Singleton;
import java.util.List;

/** Keeps a dimension from being removed while a budget or a monitor uses it, since that rule would never fire again. */
@Singleton
class DimensionUsers {
    private final List<RuleStore<?>> stores;
    private final ProjectStore projects;

    DimensionUsers(Database database, ProjectStore projects) {
        stores = List.of(new RuleStore<>(database, Budget.class), new RuleStore<>(database, Monitor.class));
        this.projects = projects;
    }

    void requireNone(Rights rights, String projectId, String name) {
        // A rule about all projects is still of use while another one has the dimension.
        boolean elsewhere = projects.all().await().indefinitely().stream()
                .filter(project -> !project.id().equals(projectId))
                .flatMap(project -> project.dimensions().stream())
                .anyMatch(dimension -> dimension.name().equals(name));
        for (RuleStore<?> store : stores) {
            for (RuleStore.Stored<?> stored : store.all()) {
                Rule<?> rule = stored.rule();
                boolean concerned = rule.projectId() == null ? !elsewhere : projectId.equals(rule.projectId());
                if (concerned
                        && rule.dimensions()
                                .anyMatch(dimension -> dimension.key().equals(name))) {
                    String user = rights.reaches(rule.projectId())
                            ? "the " + store.kind() + " " + ApiError.quote(rule.name())
                            : "a " + store.kind() + " of all projects";
                    throw new ApiError(
                            ErrorCode.CONFLICT,
                            "The dimension " + ApiError.quote(name) + " is used by " + user,
                            "Change or delete the " + store.kind() + " first",
                            "dimensions");
                }
            }
        }
    }
}
