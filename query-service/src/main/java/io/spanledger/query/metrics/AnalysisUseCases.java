package io.spanledger.query.metrics;

import com.fasterxml.jackson.core.type.TypeReference;
import io.spanledger.query.cache.Cacheable;
import io.spanledger.query.metrics.AnalysisRequests.GetCostChange;
import io.spanledger.query.metrics.AnalysisRequests.GetCostSavings;
import io.spanledger.query.metrics.AnalysisRequests.GetWhatIfCost;
import io.spanledger.query.request.UseCases;
import io.spanledger.store.access.Rights;
import io.spanledger.store.analysis.ProjectPricers;
import java.time.Instant;
import javax.sql.DataSource;

/** Says why the cost changed, and what could be saved. */
@UseCases
public class AnalysisUseCases {
    private final Reports reports;
    private final ProjectPricers pricers;

    AnalysisUseCases(Reports reports, DataSource source) {
        this.reports = reports;
        pricers = new ProjectPricers(source);
    }

    public Cacheable<Report<CostChange>> change(Rights rights, GetCostChange request) {
        return reports.of(
                rights,
                request,
                request.calls(),
                new TypeReference<Report<CostChange>>() {},
                selected -> CostChange.read(selected, request.groupBy().dimensions(selected), request.limit()));
    }

    public Cacheable<Report<CostSavings>> savings(Rights rights, GetCostSavings request) {
        return reports.of(
                rights,
                request,
                request.calls(),
                new TypeReference<Report<CostSavings>>() {},
                selected -> CostSavings.read(
                        selected, pricers.of(selected.calls().projects()), ScanBudget.forSavings(), Instant.now()));
    }

    public Cacheable<Report<WhatIfCost>> whatIf(Rights rights, GetWhatIfCost request) {
        return reports.of(
                rights,
                request,
                request.calls(),
                new TypeReference<Report<WhatIfCost>>() {},
                selected -> WhatIfCost.read(
                        selected,
                        pricers.of(selected.calls().projects()),
                        request.asModel(),
                        request.asProvider(),
                        ScanBudget.forWhatIf()));
    }
}
