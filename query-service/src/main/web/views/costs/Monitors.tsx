import { useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Monitor } from "../../api/costs";
import { useQuery } from "../../api/useQuery";
import { Badge } from "../../components/Badge";
import { Field } from "../../components/Field";
import type { Options } from "../../components/options";
import { optionOf } from "../../components/options";
import { SelectField } from "../../components/SelectField";
import { useViewer } from "../../state/viewer";
import { decimal, money } from "../../text/numbers";
import { Rules } from "./Rules";

const METRICS: Options<Monitor["metric"]> = {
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
  cache_read_tokens: "Cache read tokens",
  cache_write_tokens: "Cache write tokens",
  reasoning_tokens: "Reasoning tokens",
};
const OPERATORS: Options<Monitor["operator"]> = {
  gt: "above",
  gte: "at least",
  lt: "below",
  lte: "at most",
  eq: "equal to",
  ne: "other than",
  anomaly: "spend is unusually high",
};
const AGGREGATIONS: Options<Monitor["aggregation"]> = {
  sum: "sum",
  avg: "avg",
  count: "count",
  min: "min",
  max: "max",
  p50: "p50",
  p75: "p75",
  p90: "p90",
  p95: "p95",
  p99: "p99",
};

export function Monitors() {
  const query = useQuery("/monitors", { project_id: useViewer().project });
  return (
    <Rules<Monitor>
      noun="monitor"
      title="Monitors"
      hint="An alert is raised when a metric crosses a value, or when spend is far above the usual."
      state={(monitor) => <MonitorState monitor={monitor} />}
      fields={(monitor) => <MonitorFields monitor={monitor} />}
      query={query}
      save={(old, common, values) => {
        const body = {
          ...common,
          metric: optionOf(METRICS, values.text("metric")) ?? null,
          aggregation: optionOf(AGGREGATIONS, values.text("aggregation")) ?? null,
          operator: values.option("operator", OPERATORS),
          minimum: values.text("minimum"),
          value: values.required("value"),
          window: values.required("window"),
        };
        return old ? send("patch", "/monitors/{id}", { id: old.id }, body) : send("post", "/monitors", {}, body);
      }}
      remove={({ id }) => send("delete", "/monitors/{id}", { id })}
    />
  );
}

function MonitorState({ monitor }: { monitor: Monitor }) {
  const { metric, aggregation, window, operator, value, current_value, usual_value, firing } = monitor;
  const anomaly = operator === "anomaly";
  return (
    <div class="row spread">
      <span>
        {anomaly
          ? `Spend over ${window}, above ${value} times the usual for the hour and weekday`
          : `${METRICS[metric] ?? metric}, ${aggregation} over ${window}, ${OPERATORS[operator] ?? operator} ${value}`}
      </span>
      <span class="row">
        <small class="muted">
          now {(metric === "cost_usd" ? money : decimal)(current_value)}
          {usual_value !== null && `, usually ${money(usual_value)}, fires above ${money(monitor.current_limit)}`}
        </small>
        {anomaly && usual_value === null ? (
          <Badge tone="warn">needs two weeks of calls</Badge>
        ) : (
          <Badge tone={firing ? "bad" : "good"}>{firing ? "firing" : "quiet"}</Badge>
        )}
      </span>
    </div>
  );
}

function MonitorFields({ monitor }: { monitor: Monitor | null }) {
  const wasAnomaly = monitor?.operator === "anomaly";
  const [anomaly, setAnomaly] = useState(wasAnomaly);
  // A value and a window mean something else in the other kind of monitor.
  const old = anomaly === wasAnomaly ? monitor : null;
  return (
    <>
      <SelectField
        label="Alert when"
        name="operator"
        options={OPERATORS}
        initial={monitor?.operator}
        onChange={(operator) => setAnomaly(operator === "anomaly")}
      />
      <Field
        key={`value ${anomaly}`}
        label={anomaly ? "Times the usual" : "Value"}
        name="value"
        type="number"
        step="any"
        required
        initial={old?.value ?? (anomaly ? 3 : null)}
      />
      {anomaly ? (
        <Field label="And above the usual by ($)" name="minimum" type="number" step="any" initial={old?.minimum ?? 1} />
      ) : (
        <>
          <SelectField label="Metric" name="metric" options={METRICS} initial={old?.metric} />
          <SelectField
            label="Aggregation"
            name="aggregation"
            options={{ "": "The metric's usual", ...AGGREGATIONS }}
            initial={old?.aggregation}
          />
        </>
      )}
      <Field
        key={`window ${anomaly}`}
        label="Window"
        name="window"
        required
        suggestions={["5m", "15m", "1h", "1d"]}
        initial={old?.window ?? (anomaly ? "1h" : "5m")}
      />
      {!anomaly && <span />}
    </>
  );
}
