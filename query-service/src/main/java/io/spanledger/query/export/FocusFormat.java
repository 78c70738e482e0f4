package io.spanledger.query.export;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.dialect.Providers;
import io.spanledger.model.text.Json;
import io.spanledger.query.response.RowColumn;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.totals.Interval;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The CSV of FOCUS 1.2, the FinOps Foundation's format for cost and usage, with one row for each call. Programs read it,
 * and some would take a byte order mark for part of the first column's name.
 */
@Singleton
class FocusFormat implements ExportFormat {
    /** The columns that say who or what a call was for. They become its tags. */
    private static final List<String> TAGS = List.of(
            "user_id",
            "session_id",
            "team",
            "department",
            "environment",
            "version",
            "service",
            "agent",
            "prompt",
            "prompt_version");

    /** The columns of a call that FOCUS has no place for, and their names with its prefix for custom columns. */
    private static final Map<String, String> CUSTOM = new TreeMap<>(Map.ofEntries(
            Map.entry("call_id", "x_CallId"),
            Map.entry("trace_id", "x_TraceId"),
            Map.entry("start_time", "x_StartTime"),
            Map.entry("model", "x_Model"),
            Map.entry("input_tokens", "x_InputTokens"),
            Map.entry("output_tokens", "x_OutputTokens"),
            Map.entry("cache_read_tokens", "x_CacheReadTokens"),
            Map.entry("cache_write_tokens", "x_CacheWriteTokens"),
            Map.entry("reasoning_tokens", "x_ReasoningTokens"),
            Map.entry("service_tier", "x_ServiceTier"),
            Map.entry("price_source", "x_PriceSource"),
            Map.entry("doubt", "x_Doubt")));

    @Override
    public String name() {
        return "focus";
    }

    @Override
    public String fileEnding() {
        return "focus.csv";
    }

    @Override
    public boolean canWrite(ExportKind kind) {
        return kind == ExportKind.CALLS;
    }

    @Override
    public RowWriter open(OutputStream out, List<RowColumn> columns) throws IOException {
        List<RowColumn> header = charge(Json.object().put("start_time", Instant.EPOCH.toString()))
                .propertyStream()
                .map(column -> new RowColumn(List.of(column.getKey()), FieldType.JSON))
                .toList();
        RowWriter csv = CsvFormat.withoutByteOrderMark(out, header);
        return new RowWriter() {
            @Override
            public void write(ObjectNode call) throws IOException {
                csv.write(charge(call));
            }

            @Override
            public void close() throws IOException {
                csv.close();
            }
        };
    }

    private static ObjectNode charge(ObjectNode call) {
        Instant start = Instant.parse(call.path("start_time").asText());
        String provider = call.path("provider").asText("unknown");
        String model = call.path("model").asText("unknown");
        long tokens =
                call.path("input_tokens").asLong() + call.path("output_tokens").asLong();
        String unit = tokens > 0 ? "Tokens" : "Requests";
        BigDecimal cost = call.path("cost").decimalValue();
        ObjectNode charge = Json.object()
                .put("BilledCost", cost)
                .put("BillingAccountId", call.path("project_id").asText())
                .put("BillingAccountName", call.path("project_id").asText())
                .put("BillingCurrency", "USD")
                .put("BillingPeriodStart", Interval.MONTH.floor(start).toString())
                .put("BillingPeriodEnd", Interval.MONTH.after(start).toString())
                .put("ChargeCategory", "Usage")
                .putNull("ChargeClass")
                .put("ChargeDescription", "Call to " + model)
                .put("ChargeFrequency", "Usage-Based")
                .put("ChargePeriodStart", Interval.MINUTE.floor(start).toString())
                .put("ChargePeriodEnd", Interval.MINUTE.after(start).toString())
                .put("ConsumedQuantity", Math.max(tokens, 1))
                .put("ConsumedUnit", unit)
                .put("ContractedCost", cost)
                .put("EffectiveCost", cost)
                .put("InvoiceIssuerName", provider)
                .put("ListCost", call.path("list_cost").decimalValue())
                .put("PricingQuantity", Math.max(tokens, 1))
                .put("PricingUnit", unit)
                .put("ProviderName", provider)
                .put("PublisherName", requireNonNullElse(Providers.ofModel(model), provider))
                .put("ServiceCategory", "AI and Machine Learning")
                .put("ServiceName", model)
                .put("ServiceSubcategory", "Generative AI")
                .set("Tags", tags(call));
        CUSTOM.forEach((column, name) -> charge.set(name, call.get(column)));
        return charge;
    }

    /** A tag without a value is true, as FOCUS asks. */
    private static @Nullable ObjectNode tags(ObjectNode call) {
        ObjectNode tags = Json.object();
        call.path("tags").forEach(tag -> tags.put(tag.asText(), true));
        TAGS.stream().filter(call::hasNonNull).forEach(name -> tags.set(name, call.get(name)));
        call.path("dimensions").forEachEntry(tags::set);
        return tags.isEmpty() ? null : tags;
    }
}
