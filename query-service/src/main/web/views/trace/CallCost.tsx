import type { Span, SpanCost } from "../../api/traces";
import { Table } from "../../components/Table";
import { UnpricedNotice } from "../../components/UnpricedNotice";
import { count, exactMoney } from "../../text/numbers";
import { chargesOf } from "./charges";

function origin({ source, price }: SpanCost): string {
  switch (source) {
    case "builtin":
      return `From the built-in price of ${price}.`;
    case "custom":
      return `From your own price of ${price}.`;
    case "sent":
      return "The application sent this cost itself.";
    default:
      return "No price is known for this model.";
  }
}

/** The arithmetic of one call's cost. */
export function CallCost({ span }: { span: Span }) {
  const { cost } = span;
  if (!cost)
    return <p class="muted">This span restates tokens that another one reports, and they are counted there.</p>;
  const charges = chargesOf(span);
  const priced = charges.some(({ perMillion }) => perMillion !== undefined);
  return (
    <div class="arithmetic">
      {cost.source === "unpriced" && <UnpricedNotice calls={1} />}
      {charges.length > 0 && (
        <Table
          label="Charges"
          rows={charges}
          columns={[
            { title: "Bucket", cell: ({ title }) => title },
            { title: "Tokens", kind: "number", cell: ({ tokens }) => count(tokens) },
            priced && { title: "× per million", kind: "number", cell: ({ perMillion }) => exactMoney(perMillion) },
            priced && {
              title: "= Amount",
              kind: "number",
              cell: ({ tokens, perMillion }) =>
                exactMoney(perMillion === undefined ? null : (tokens * perMillion) / 1e6),
            },
          ]}
        />
      )}
      <div class="total">
        <small class="muted">
          {charges.length === 0 && !cost.amount ? "The call reported no tokens." : origin(cost)}
        </small>
        <b>{exactMoney(cost.amount)}</b>
      </div>
    </div>
  );
}
