import type { Monitor } from "../../api/costs";
import { Badge } from "../../components/Badge";
import { Field } from "../../components/Field";
import { type Options, SelectField } from "../../components/SelectField";
import { decimal, money } from "../../text/numbers";
import { Rules } from "./Rules";

const METRICS: Options = {
  error_rate: "Error rate (%)",
  success_rate: "Success rate (%)",
  latency: "Latency (ms)",
  time_to_first_token: "Time to first token (ms)",
  tokens_per_second: "Tokens a second",
  cost_usd: "Spend ($)",
  request_count: "Calls",
  token_usage: "Tokens",
  prompt_tokens: "Input tokens",
  completion_tokens: "Output tokens",
};
const OPERATORS: Options = {
  gt: "above",
  gte: "at least",
  lt: "below",
  lte: "at most",
  eq: "equal to",
  ne: "other than",
};
const AGGREGATIONS: Options = {
  "": "The metric's usual",
  ...Object.fromEntries(
    ["sum", "avg", "count", "min", "max", "p50", "p75", "p90", "p95", "p99"].map((name) => [name, name]),
  ),
};

export function Monitors() {
  return (
    <Rules<Monitor>
      noun="monitor"
      title="Monitors"
      hint="An alert is raised when a metric crosses a value."
      state={({ metric, aggregation, window, operator, value, current_value, firing }) => (
        <div class="row spread">
          <span>
            {METRICS[metric] ?? metric}, {aggregation} over {window}, {OPERATORS[operator] ?? operator} {value}
          </span>
          <span class="row">
            <small class="muted">now {(metric === "cost_usd" ? money : decimal)(current_value)}</small>
            <Badge tone={firing ? "bad" : "good"}>{firing ? "firing" : "quiet"}</Badge>
          </span>
        </div>
      )}
      fields={(monitor) => (
        <>
          <SelectField label="Metric" name="metric" options={METRICS} initial={monitor?.metric} />
          <SelectField label="Aggregation" name="aggregation" options={AGGREGATIONS} initial={monitor?.aggregation} />
          <SelectField label="Alert when" name="operator" options={OPERATORS} initial={monitor?.operator} />
          <Field label="Value" name="value" type="number" step="any" required initial={monitor?.value} />
          <Field
            label="Window"
            name="window"
            required
            suggestions={["5m", "15m", "1h", "1d"]}
            initial={monitor?.window ?? "5m"}
          />
          <span />
        </>
      )}
      terms={(values) =>
        Object.fromEntries(
          ["metric", "aggregation", "operator", "value", "window"].map((name) => [name, values.text(name)]),
        )
      }
    />
  );
}
