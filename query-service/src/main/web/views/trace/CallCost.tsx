import type { Span, SpanCost } from "../../api/traces";
import { Badge } from "../../components/Badge";
import { Notice } from "../../components/Notice";
import { Table } from "../../components/Table";
import { qualityLink } from "../../state/links";
import { describeReason } from "../../text/doubts";
import { compact, decimal, exactMoney } from "../../text/numbers";

function origin({ source, price, items }: SpanCost): string {
  if (source === "sent") return "The application sent this cost itself.";
  if (source === "unpriced") return "The totals leave this call out.";
  if (!items?.length) return "The call used nothing that is billed.";
  return `From ${source === "custom" ? "your own" : "the built-in"} price of ${price}.`;
}

/** The line items of one call. */
export function CallCost({ span }: { span: Span }) {
  const { cost } = span;
  if (!cost)
    return (
      <p class="muted">
        These tokens are not billed here. Either another span describes the same call, in this trace or in another, or a
        cache answered the request.
      </p>
    );
  return (
    <div class="arithmetic">
      {cost.doubt && (
        <Notice tone="warn">
          <strong>{cost.estimated ? "This cost is an estimate." : "This call is unpriced."}</strong>{" "}
          {describeReason(cost.doubt)}. <a href={qualityLink()}>See what to do</a>
        </Notice>
      )}
      {!!cost.items?.length && (
        <Table
          label="Line items"
          rows={cost.items}
          columns={[
            {
              title: "Item",
              kind: "wrap",
              cell: ({ label, model }) => (model === span.model ? label : `${label} (${model})`),
            },
            { title: "Quantity", kind: "number", cell: ({ quantity }) => decimal(quantity) },
            {
              title: "Rate",
              kind: "number",
              cell: ({ quoted_rate, quoted_per }) =>
                quoted_per === 1 ? exactMoney(quoted_rate) : `${exactMoney(quoted_rate)} / ${compact(quoted_per)}`,
            },
            { title: "Amount", kind: "number", cell: ({ amount }) => exactMoney(amount) },
          ]}
        />
      )}
      <div class="total">
        <small class="muted">
          {origin(cost)}{" "}
          {Object.entries(cost.modifiers ?? {}).map(([name, value]) => (
            <Badge key={name}>{`${name.replaceAll("_", " ")}: ${value}`}</Badge>
          ))}
        </small>
        <b>{exactMoney(cost.amount)}</b>
      </div>
    </div>
  );
}
