package io.spanledger.store.write;

import java.time.Instant;

/**
 * What has expired of one project.
 *
 * @param retentionDays the project's setting from which the time was worked out
 */
public record ProjectCutoff(int key, String id, int retentionDays, Instant before) {}
