package io.spanledger.query.metrics;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.savings.CacheRead;
import io.spanledger.model.savings.ExaminedCall;
import io.spanledger.model.savings.Saving;
import io.spanledger.model.savings.SavingKind;
import io.spanledger.model.savings.SavingsFinder;
import io.spanledger.store.analysis.LedgerScan;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What could have been saved. */
public record CostSavings(
        BigDecimal totalCost,
        long unpricedCalls,
        long estimatedCalls,

        @Schema(description = "The sum of the opportunities. No dollar is in two of them.")
        BigDecimal totalSavings,

        @Schema(description = "One for each kind that was found, the largest first.")
        List<Opportunity> opportunities,

        ScanCoverage coverage,

        @Schema(
                description =
                        "Examined calls whose prompt was not sent, has expired or was deleted. They cannot show a prefix or a repeat.")
        long callsWithoutContents,

        @Schema(
                description =
                        "Examined calls that do not show whether they were cached. No saving from caching is claimed for them.")
        long callsWithoutCacheCounts) {
    private static final int EXAMPLES = 5;
    private static final int MODELS = 20;
    private static final int MAX_OTHER_READS = 50_000;

    public record Opportunity(
            SavingKind kind,
            BigDecimal amount,
            long calls,

            @Schema(description = "How the amount is worked out.")
            String method,

            @Schema(description = "The 20 models with the largest shares.")
            List<ModelSaving> models,

            @Schema(description = "The calls that could have saved most, of up to five traces.")
            List<SavingExample> examples) {}

    public record ModelSaving(
            @Nullable String model, @Nullable String provider, BigDecimal amount, long calls) {}

    public record SavingExample(
            String projectId,
            UUID traceId,
            String spanId,
            Instant timestamp,
            @Nullable String model,
            BigDecimal amount) {}

    static CostSavings read(SelectedCalls selected, Map<Integer, Pricer> pricers, ScanBudget budget, Instant now) {
        AggregateRow all =
                selected.total(List.of(Statistic.CALLS, Statistic.COST, Statistic.UNPRICED, Statistic.ESTIMATED));
        LedgerScan ledger = new LedgerScan(selected.transaction(), selected.rights(), selected.calls());
        CallExaminer examiner = new CallExaminer(selected.transaction(), pricers, budget);
        List<ExaminedCall> calls = examiner.examine(ledger);
        List<Saving> savings = find(calls, ledger, now);
        return new CostSavings(
                all.total(Statistic.COST),
                all.count(Statistic.UNPRICED),
                all.count(Statistic.ESTIMATED),
                sum(savings),
                savings.stream().collect(groupingBy(Saving::kind)).entrySet().stream()
                        .map(kind -> opportunity(kind.getKey(), kind.getValue(), examiner::projectId))
                        .sorted(Comparator.comparing(Opportunity::amount)
                                .reversed()
                                .thenComparing(Opportunity::kind))
                        .toList(),
                ScanCoverage.of(
                        calls.size(),
                        all.count(Statistic.CALLS),
                        calls.stream()
                                .map(ExaminedCall::start)
                                .min(Comparator.naturalOrder())
                                .orElse(null)),
                calls.stream().filter(call -> !call.hasContents()).count(),
                calls.stream().filter(call -> !call.reportsCache()).count());
    }

    /** A write may be read by a call that the filter or the end of the range leaves out. */
    private static List<Saving> find(List<ExaminedCall> calls, LedgerScan ledger, Instant now) {
        List<Instant> writes = calls.stream()
                .filter(ExaminedCall::writesCache)
                .map(ExaminedCall::start)
                .toList();
        if (writes.isEmpty()) {
            return SavingsFinder.find(calls, List.of(), now);
        }
        // Twice the lifetime, since that counts from a response, which may come late.
        Instant until = Collections.max(writes).plus(SavingsFinder.LONGEST_CACHE_LIFETIME.multipliedBy(2));
        List<CacheRead> reads = ledger.otherCacheReads(new TimeWindow(Collections.min(writes), until), MAX_OTHER_READS);
        Instant readUntil = reads.size() < MAX_OTHER_READS
                ? until
                : reads.get(reads.size() - 1).start();
        return SavingsFinder.find(calls, reads, readUntil.isBefore(now) ? readUntil : now);
    }

    private static Opportunity opportunity(SavingKind kind, List<Saving> found, IntFunction<String> projectIds) {
        List<Saving> savings = found.stream()
                .sorted(Comparator.comparing(Saving::amount)
                        .thenComparing(Saving::start)
                        .reversed())
                .toList();
        List<ModelSaving> models = savings.stream()
                .collect(groupingBy(
                        saving -> Arrays.asList(
                                saving.endpoint().model(), saving.endpoint().provider()),
                        LinkedHashMap::new,
                        toList()))
                .values()
                .stream()
                .map(its -> new ModelSaving(
                        its.get(0).endpoint().model(), its.get(0).endpoint().provider(), sum(its), its.size()))
                .sorted(Comparator.comparing(ModelSaving::amount).reversed())
                .limit(MODELS)
                .toList();
        return new Opportunity(
                kind, sum(savings), savings.size(), kind.method(), models, examples(savings, projectIds));
    }

    private static List<SavingExample> examples(List<Saving> largestFirst, IntFunction<String> projectIds) {
        Map<UUID, SavingExample> byTrace = new LinkedHashMap<>();
        for (Saving saving : largestFirst) {
            UUID trace = saving.traceId();
            Long span = saving.spanId();
            if (trace != null && span != null && byTrace.size() < EXAMPLES) {
                byTrace.putIfAbsent(
                        trace,
                        new SavingExample(
                                projectIds.apply(saving.endpoint().project()),
                                trace,
                                Ids.hex(span),
                                saving.start(),
                                saving.endpoint().model(),
                                Money.plain(saving.amount())));
            }
        }
        return List.copyOf(byTrace.values());
    }

    private static BigDecimal sum(List<Saving> savings) {
        return Money.plain(savings.stream().map(Saving::amount).reduce(BigDecimal.ZERO, BigDecimal::add));
    }
}
