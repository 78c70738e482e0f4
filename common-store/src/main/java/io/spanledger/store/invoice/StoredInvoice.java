package io.spanledger.store.invoice;

import io.spanledger.model.invoice.ReportKind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An import, as far as no later one has replaced it.
 *
 * @param projectId null for all projects
 * @param days how many it has between the first and the last, both included
 */
public record StoredInvoice(
        UUID id,
        @Nullable String projectId,
        List<String> providers,
        ReportKind kind,
        String format,
        @Nullable String name,
        boolean fetched,
        LocalDate firstDay,
        LocalDate lastDay,
        int days,
        BigDecimal amount,
        Instant importedAt) {}
