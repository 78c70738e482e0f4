package io.spanledger.store.totals;

import static io.spanledger.store.totals.LedgerExpression.column;

import io.spanledger.store.catalog.Permission;

/**
 * The sums that tell the causes of a change in cost apart. A call is uncharged if it is unpriced, or failed at no cost.
 * Cached tokens are rated unless the call's cost was sent as one sum, which does not say what they cost.
 */
public final class SpendStatistics {
    private static final LedgerExpression UNCHARGED =
            LedgerExpression.of("is_uncharged(:price_source, :failed, :cost)", "price_source", "failed", "cost");
    private static final LedgerExpression RATED = LedgerExpression.of(":rates IS NOT NULL", "rates");

    public static final Statistic UNCHARGED_CALLS = sum("uncharged_calls", where(UNCHARGED, LedgerExpression.of("1")));
    public static final Statistic UNCHARGED_INPUT_TOKENS =
            sum("uncharged_input_tokens", where(UNCHARGED, column("input_tokens")));
    public static final Statistic UNCHARGED_OUTPUT_TOKENS =
            sum("uncharged_output_tokens", where(UNCHARGED, column("output_tokens")));
    public static final Statistic RATED_CACHE_READ_TOKENS =
            sum("rated_cache_read_tokens", where(RATED, column("cache_read_tokens")));
    public static final Statistic RATED_CACHE_WRITE_TOKENS =
            sum("rated_cache_write_tokens", where(RATED, column("cache_write_tokens")));
    public static final Statistic CACHE_READ_COST = sum("cache_read_cost", column("cache_read_cost"));
    public static final Statistic CACHE_WRITE_COST = sum("cache_write_cost", column("cache_write_cost"));
    public static final Statistic INPUT_FEE_COST = sum(
            "input_fee_cost",
            LedgerExpression.of(":input_cost - items_sum(:items, 'input', 'amount')", "input_cost", "items"));
    public static final Statistic OUTPUT_FEE_COST = sum(
            "output_fee_cost",
            LedgerExpression.of(":output_cost - items_sum(:items, 'output', 'amount')", "output_cost", "items"));
    public static final Statistic FEE_QUANTITY =
            sum("fee_quantity_sum", LedgerExpression.of("items_sum(:items, 'fee', 'quantity')", "items"));

    private SpendStatistics() {}

    private static LedgerExpression where(LedgerExpression condition, LedgerExpression value) {
        return LedgerExpression.of("CASE WHEN :condition THEN :amount END")
                .with("condition", condition)
                .with("amount", value);
    }

    private static Statistic sum(String rollupColumn, LedgerExpression ofCall) {
        return new Statistic(ofCall.summed(), column(rollupColumn).summed()).needs(Permission.COST);
    }
}
