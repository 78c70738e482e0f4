package io.spanledger.query.metrics;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.metrics.AnalysisRequests.GetCostChange;
import io.spanledger.query.metrics.AnalysisRequests.GetCostSavings;
import io.spanledger.query.metrics.AnalysisRequests.GetWhatIfCost;
import io.spanledger.query.metrics.ReportResponses.ReportResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The routes that say why the cost changed, and what could be saved. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Metrics")
public class AnalysisResource {
    private final AnalysisUseCases analyses;

    AnalysisResource(AnalysisUseCases analyses) {
        this.analyses = analyses;
    }

    @GET
    @Path("costs/change")
    @Operation(
            summary = "Explain how the cost differs from that of the period before",
            description = "With group_by, the drivers are the values of those dimensions alone.")
    @APIResponse(responseCode = "304")
    public ReportResponse<CostChange> getCostChange(ApiCall<GetCostChange> call) {
        return ReportResponses.report(call, analyses.change(call.rights(), call.request()));
    }

    @GET
    @Path("costs/savings")
    @Operation(summary = "Find what could have been saved")
    @APIResponse(responseCode = "304")
    public ReportResponse<CostSavings> getCostSavings(ApiCall<GetCostSavings> call) {
        return ReportResponses.report(call, analyses.savings(call.rights(), call.request()));
    }

    @GET
    @Path("costs/what-if")
    @Operation(
            summary = "Price the same tokens on another model",
            description = "The filter model names the calls to price. Without it, all calls are priced.")
    @APIResponse(responseCode = "304")
    public ReportResponse<WhatIfCost> getWhatIfCost(ApiCall<GetWhatIfCost> call) {
        return ReportResponses.report(call, analyses.whatIf(call.rights(), call.request()));
    }
}
