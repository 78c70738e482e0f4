package io.spanledger.model.invoice.format;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** OpenAI's {@code /organization/costs}, and the console's cost export. Amounts are dollars. */
final class OpenAiCosts extends OpenAiFormat {
    /** As in {@code gpt-5-mini, cached input}, {@code batch api | gpt-4o, output} or {@code gpt-image-1 text, input}. */
    private static final Pattern TOKENS = Pattern.compile(
            "(?:.*\\| *)?([^\\s,|]+)(?: (?:text|audio|image))?, *([^,]*(?:input|output|cache).*)",
            Pattern.CASE_INSENSITIVE);

    /** Models that are billed by the item or the second have a line without a token type. */
    private static final Pattern MODEL_ALONE = Pattern.compile(
            "(?:.*\\| *)?((?:gpt-|o\\d|text-embedding-|whisper|tts|dall-e|sora)[^\\s,|]*)(?:,(?!.*training).*)?",
            Pattern.CASE_INSENSITIVE);

    @Override
    public String key() {
        return "openai_cost";
    }

    @Override
    public ReportKind kind() {
        return ReportKind.COST;
    }

    @Override
    public List<String> requiredColumns() {
        return List.of("amount_value");
    }

    @Override
    String[] valueColumns() {
        return new String[] {"amount_value", "line_item"};
    }

    @Override
    ReportLine line(ReportRow row) {
        row.requireDollars("amount_currency");
        BigDecimal amount = row.amount("amount_value");
        String stated = row.text("line_item");
        if (stated == null) {
            return ReportLine.ofCost(Charge.UNITEMIZED, amount, Quantities.UNKNOWN);
        }
        String item = Charge.other(stated).name();
        if (ChargeDescriptions.isWebSearch(item)) {
            return ReportLine.ofCost(
                    Charge.WEB_SEARCH, amount, Quantities.UNKNOWN.with(Quantity.WEB_SEARCHES, quantity(row, "calls")));
        }
        Matcher tokens = TOKENS.matcher(item);
        if (tokens.matches()) {
            return ReportLine.ofCost(
                    Charge.model(tokens.group(1)),
                    amount,
                    ChargeDescriptions.tokens(tokens.group(2), quantity(row, "tokens")));
        }
        Matcher model = MODEL_ALONE.matcher(item);
        return ReportLine.ofCost(
                model.matches() ? Charge.model(model.group(1)) : Charge.other(item), amount, Quantities.UNKNOWN);
    }

    private static @Nullable Long quantity(ReportRow row, String unit) {
        String stated = row.text("quantity_unit");
        return stated == null || stated.equalsIgnoreCase(unit) ? row.quantity("quantity", 1) : null;
    }
}
