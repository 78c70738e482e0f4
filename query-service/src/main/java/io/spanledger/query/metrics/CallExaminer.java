package io.spanledger.query.metrics;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.savings.ExaminedCall;
import io.spanledger.model.savings.LedgerCall;
import io.spanledger.model.savings.PromptFingerprint;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.SpanReader;
import io.spanledger.store.access.Rights;
import io.spanledger.store.analysis.FailedTraces;
import io.spanledger.store.analysis.LedgerScan;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the newest of some calls with their spans, as far as a budget goes. It reads spans whatever the caller may see, and
 * so must keep nothing of them but hashes.
 */
final class CallExaminer {
    private static final int BATCH = 250;
    private static final Sql PROJECT_IDS = Sql.of("SELECT key, id FROM projects WHERE key = ANY(:keys::integer[])");

    private final ReadTransaction transaction;
    private final Snapshot unrestricted;
    private final Map<Integer, Pricer> pricers;
    private final ScanBudget budget;
    private final Map<Integer, String> projectIds = new HashMap<>();
    private final List<ExaminedCall> examined = new ArrayList<>();

    private record SpanKey(
            int project, @Nullable UUID trace, @Nullable Long span) {
        static SpanKey of(LedgerCall call) {
            return new SpanKey(call.project(), call.traceId(), call.spanId());
        }

        static SpanKey of(int project, ResultRow span) {
            return new SpanKey(project, span.id(SpanFields.TRACE_ID), span.integer(SpanFields.ID));
        }
    }

    private record Contents(boolean reportsCache, PromptFingerprint prompt) {
        static final Contents NONE = new Contents(false, PromptFingerprint.UNKNOWN);
    }

    /** Takes the pricer of each project by its key. */
    CallExaminer(ReadTransaction transaction, Map<Integer, Pricer> pricers, ScanBudget budget) {
        this.transaction = transaction;
        this.pricers = pricers;
        this.budget = budget;
        unrestricted = new Snapshot(transaction, Rights.EVERYTHING);
        transaction
                .rows(PROJECT_IDS.with("keys", List.copyOf(pricers.keySet())))
                .forEach(row -> projectIds.put(row.getInteger("key"), row.getString("id")));
    }

    String projectId(int key) {
        return requireNonNull(projectIds.get(key));
    }

    List<ExaminedCall> examine(LedgerScan ledger) {
        ledger.forEachPage(page -> {
            for (int from = 0; from < page.size() && !budget.isUsedUp(); from += BATCH) {
                examineBatch(page.subList(from, Math.min(page.size(), from + BATCH)));
            }
            return !budget.isUsedUp();
        });
        return examined;
    }

    private void examineBatch(List<LedgerCall> calls) {
        Map<SpanKey, ResultRow> spans = new HashMap<>();
        calls.stream()
                .collect(groupingBy(LedgerCall::project))
                .forEach((project, its) ->
                        spanRows(project, its).forEach(row -> spans.put(SpanKey.of(project, row), row)));
        calls.stream()
                .takeWhile(call -> {
                    ResultRow span = spans.get(SpanKey.of(call));
                    return budget.take(span == null ? 0 : span.integer(SpanFields.SIZE));
                })
                .collect(groupingBy(LedgerCall::project))
                .forEach((project, its) -> examineInProject(project, its, spans));
    }

    private void examineInProject(int project, List<LedgerCall> calls, Map<SpanKey, ResultRow> spans) {
        Set<UUID> failed = FailedTraces.among(transaction, project, traces(calls));
        Map<SpanKey, Contents> contents = contents(
                project,
                calls.stream()
                        .map(call -> spans.get(SpanKey.of(call)))
                        .filter(Objects::nonNull)
                        .toList());
        for (LedgerCall call : calls) {
            Contents its = contents.getOrDefault(SpanKey.of(call), Contents.NONE);
            budget.keep(its.prompt().pieces());
            examined.add(new ExaminedCall(
                    call,
                    failed.contains(call.traceId()),
                    its.reportsCache(),
                    its.prompt(),
                    requireNonNull(pricers.get(project))));
        }
    }

    private Map<SpanKey, Contents> contents(int project, List<ResultRow> spans) {
        Map<SpanKey, Contents> contents = new HashMap<>();
        try {
            new SpanReader(unrestricted, projectId(project)).read(spans, span -> {
                boolean redacted = span.row().json(SpanFields.REDACTED).asBoolean();
                contents.put(
                        SpanKey.of(project, span.row()),
                        new Contents(
                                Dialects.reportsCaching(span.sent()),
                                PromptFingerprint.of(
                                        span.sent(), span.exchange().input(), redacted)));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return contents;
    }

    /** Takes the calls with the newest first. Where traces share span ids, it finds some more spans than those. */
    private List<ResultRow> spanRows(int project, List<LedgerCall> calls) {
        List<UUID> traces = traces(calls);
        if (traces.isEmpty()) {
            return List.of();
        }
        Filter ofCalls = Filter.all(
                new Filter.AnyOf(SpanFields.TRACE_ID, traces),
                new Filter.AnyOf(
                        SpanFields.ID,
                        calls.stream()
                                .map(LedgerCall::spanId)
                                .filter(Objects::nonNull)
                                .distinct()
                                .toList()),
                new Filter.Compare(
                        SpanFields.START,
                        Filter.Operator.AT_LEAST,
                        calls.get(calls.size() - 1).billable().start()),
                new Filter.Compare(
                        SpanFields.START,
                        Filter.Operator.AT_MOST,
                        calls.get(0).billable().start()));
        return unrestricted.run(Query.of(
                SpanFields.TABLE,
                Stream.concat(Stream.of(SpanFields.REDACTED), SpanReader.KEYS.stream())
                        .toList(),
                projectId(project),
                ofCalls,
                List.of(Sort.up(SpanFields.TRACE_ID)),
                Integer.MAX_VALUE));
    }

    private static List<UUID> traces(List<LedgerCall> calls) {
        return calls.stream()
                .map(LedgerCall::traceId)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
