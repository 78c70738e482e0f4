package io.spanledger.query.project;

import io.spanledger.store.project.Project;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A project as the API shows it. */
@Schema(name = "Project")
public record ProjectView(
        String id, String name, int retentionDays, RedactPii redactPii, Instant createdAt, Instant updatedAt) {
    static ProjectView of(Project project) {
        return new ProjectView(
                project.id(),
                project.name(),
                project.retentionDays(),
                RedactPii.of(project.redaction()),
                project.createdAt(),
                project.updatedAt());
    }
}
