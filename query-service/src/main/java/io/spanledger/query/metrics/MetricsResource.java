package io.spanledger.query.metrics;

import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.DataResponse;
import io.spanledger.query.metrics.MetricsRequests.CompareModels;
import io.spanledger.query.metrics.MetricsRequests.GetCostAttribution;
import io.spanledger.query.metrics.MetricsRequests.GetCostForecast;
import io.spanledger.query.metrics.MetricsRequests.GetCostQuality;
import io.spanledger.query.metrics.MetricsRequests.GetCostSummary;
import io.spanledger.query.metrics.MetricsRequests.GetMetricsSummary;
import io.spanledger.query.metrics.MetricsRequests.GetSeries;
import io.spanledger.query.metrics.MetricsRequests.QueryMetrics;
import io.spanledger.query.metrics.ReportResponses.ReportResponse;
import io.spanledger.query.metrics.ReportResponses.SeriesResponse;
import io.spanledger.query.metrics.ReportResponses.SummaryResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The routes of metrics and costs. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Metrics")
public class MetricsResource {
    private final SeriesUseCases series;
    private final MetricQueryUseCases queries;
    private final SummaryUseCases summaries;
    private final AttributionUseCases attributions;
    private final ForecastUseCases forecasts;

    MetricsResource(
            SeriesUseCases series,
            MetricQueryUseCases queries,
            SummaryUseCases summaries,
            AttributionUseCases attributions,
            ForecastUseCases forecasts) {
        this.series = series;
        this.queries = queries;
        this.summaries = summaries;
        this.attributions = attributions;
        this.forecasts = forecasts;
    }

    @GET
    @Path("metrics")
    @Operation(summary = "Get time series of metrics")
    @APIResponse(responseCode = "304")
    public SeriesResponse getSeries(ApiCall<GetSeries> call) {
        return ReportResponses.series(call, series.series(call.rights(), call.request()));
    }

    @GET
    @Path("metrics/summary")
    @Operation(summary = "Get the totals of a time range: requests, cost, tokens, latency, errors and quality")
    @APIResponse(responseCode = "304")
    public SummaryResponse<MetricsSummary> getMetricsSummary(ApiCall<GetMetricsSummary> call) {
        return ReportResponses.summary(call, summaries.metrics(call.rights(), call.request()));
    }

    @POST
    @Path("metrics/query")
    @Operation(summary = "Query metrics by group, bounded and sorted")
    public ReportResponse<MetricQueryResult> queryMetrics(ApiCall<QueryMetrics> call) {
        return ReportResponses.report(call, queries.query(call.rights(), call.request()));
    }

    @GET
    @Path("costs/summary")
    @Operation(summary = "Get what was spent, with its trend")
    @APIResponse(responseCode = "304")
    public SummaryResponse<CostSummary> getCostSummary(ApiCall<GetCostSummary> call) {
        return ReportResponses.summary(call, summaries.costs(call.rights(), call.request()));
    }

    @GET
    @Path("costs/attribution")
    @Operation(summary = "Get the largest shares of the cost, and the most expensive traces")
    @APIResponse(responseCode = "304")
    public ReportResponse<CostAttribution> getCostAttribution(ApiCall<GetCostAttribution> call) {
        return ReportResponses.report(call, attributions.attribution(call.rights(), call.request()));
    }

    @GET
    @Path("costs/quality")
    @Operation(summary = "List the reasons why calls are unpriced or estimated, each with its remedy")
    @APIResponse(responseCode = "304")
    public ReportResponse<CostQuality> getCostQuality(ApiCall<GetCostQuality> call) {
        return ReportResponses.report(call, summaries.quality(call.rights(), call.request()));
    }

    @GET
    @Path("costs/forecast")
    @Operation(summary = "Forecast what will be spent")
    @APIResponse(responseCode = "304")
    public DataResponse<CostForecast> getCostForecast(ApiCall<GetCostForecast> call) {
        return ReportResponses.data(call, forecasts.forecast(call.rights(), call.request()));
    }

    @GET
    @Path("models/compare")
    @Operation(summary = "Compare the cost, latency, errors and quality of models")
    @APIResponse(responseCode = "304")
    public ReportResponse<List<ModelFigures>> compareModels(ApiCall<CompareModels> call) {
        return ReportResponses.report(call, summaries.models(call.rights(), call.request()));
    }
}
