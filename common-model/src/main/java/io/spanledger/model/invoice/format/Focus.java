package io.spanledger.model.invoice.format;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import io.spanledger.model.text.Texts;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cloud's bill in the FinOps Foundation's format. Most rows are for other services, and only descriptions name models. */
final class Focus implements ReportFormat {

    private static final int MAX_CELL_LENGTH = 300;

    private static final List<Seller> SELLERS = List.of(
            new Seller("bedrock", "\\baws\\b|amazon", "bedrock"),
            new Seller("azure", "microsoft|azure", "openai|foundry|azure ai.*\\btokens|cognitive services.*\\btokens"),
            new Seller("google", "google|vertex|gemini", "vertex ai|gemini api|generative language|claude"),
            new Seller("openrouter", "openrouter", "."),
            new Seller("openai", "openai", "."),
            new Seller("anthropic", "anthropic", "."));

    private static final Pattern NOT_PER_CALL =
            Pattern.compile("provisioned|hosting|training|storage|guardrail|commitment");
    private static final Pattern TOKEN_UNIT =
            Pattern.compile("(?:(1?k|1,?000|thousand)|(1?m|1,?000,?000|million))? ?tokens?");

    /** @param provider its name in the ledger */
    private record Seller(String provider, Pattern names, Pattern modelServices) {
        Seller(String provider, String names, String modelServices) {
            this(provider, Pattern.compile(names), Pattern.compile(modelServices));
        }
    }

    @Override
    public String key() {
        return "focus";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.COST;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("BilledCost", "BillingCurrency", "ChargePeriodStart", "ChargePeriodEnd", "ServiceName");
    }

    @Override
    public void read(ReportRow row, ReportBuilder report) {

        row.requiredText("BillingCurrency");
        row.requireDollars("BillingCurrency");
        BigDecimal amount = row.amount("BilledCost");
        Instant from = row.time("ChargePeriodStart");
        boolean withinDay = !row.time("ChargePeriodEnd")
                .isAfter(ReportDay.startOf(ReportDay.dateOf(from).plusDays(1)));
        // A correction of an earlier period is billed in this one. On its own day, it would replace that period's
        // import.
        Instant period = row.text("BillingPeriodStart") == null ? from : row.time("BillingPeriodStart");
        boolean late = ReportDay.dateOf(from).isBefore(ReportDay.dateOf(period));
        LocalDate day = ReportDay.dateOf(late ? period : from);
        String description = joined(
                row,
                "ServiceName",
                "ChargeDescription",
                "SkuMeter",
                "x_SkuMeterSubcategory",
                "x_SkuMeterName",
                "x_UsageType");
        Seller seller = seller(joined(row, "ServiceProviderName", "ProviderName", "InvoiceIssuerName"), description);
        if (seller == null || !seller.modelServices().matcher(description).find()) {
            if (seller != null && withinDay) {
                // The bill has this day, so it shows that no model was billed then.
                report.day(seller.provider(), day);
            }
            report.skipOtherService();
            return;
        }
        boolean usage = requireNonNullElse(row.text("ChargeCategory"), "Usage").equalsIgnoreCase("Usage");
        Charge charge = usage && !late ? charge(row, description) : other(row);
        if (!withinDay && charge.type() != Charge.Type.OTHER) {
            throw row.invalid("the charge period is not within one UTC day. Export the bill by day or by hour");
        }
        Quantities counts = charge.type() == Charge.Type.OTHER
                ? Quantities.UNKNOWN
                : ChargeDescriptions.tokens(description, tokens(row));
        report.day(seller.provider(), day).add(ReportLine.ofCost(charge, amount, counts));
    }

    /** A marketplace names the maker as the provider and itself as the issuer, so the clouds come first. */
    private static @Nullable Seller seller(String names, String description) {
        String text = names.isEmpty() ? description : names;
        return SELLERS.stream()
                .filter(seller -> seller.names().matcher(text).find())
                .findFirst()
                .orElse(null);
    }

    private static Charge charge(ReportRow row, String description) {
        if (NOT_PER_CALL.matcher(description).find()) {
            return other(row);
        }
        if (ChargeDescriptions.isWebSearch(description)) {
            return Charge.WEB_SEARCH;
        }
        String model = ChargeDescriptions.model(description);
        boolean tokens = (description + joined(row, "ConsumedUnit")).contains("token");
        return model != null || tokens ? Charge.model(model) : other(row);
    }

    private static Charge other(ReportRow row) {
        return Charge.other(requireNonNullElse(row.firstText("ChargeDescription", "SkuMeter", "ServiceName"), "Other"));
    }

    /** Null unless the unit says that the quantity is of tokens. */
    private static @Nullable Long tokens(ReportRow row) {
        Matcher unit = TOKEN_UNIT.matcher(joined(row, "ConsumedUnit"));
        return unit.matches()
                ? row.quantity(
                        "ConsumedQuantity", unit.group(1) != null ? 1_000 : unit.group(2) != null ? 1_000_000 : 1)
                : null;
    }

    /** In lower case. */
    private static String joined(ReportRow row, String... columns) {
        return Arrays.stream(columns)
                .map(row::text)
                .filter(Objects::nonNull)
                .map(text -> Texts.clip(text, MAX_CELL_LENGTH).toLowerCase(Locale.ROOT))
                .collect(joining(" / "));
    }
}
