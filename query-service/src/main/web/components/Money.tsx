import { qualityLink } from "../state/links";
import { type Doubts, describeDoubts } from "../text/doubts";
import { exactMoney, money } from "../text/numbers";
import { Badge } from "./Badge";

/** An amount. If it leaves calls out or includes estimates, it says so, and links to the reasons. */
export function Money({ amount, doubts }: { amount: number | null | undefined; doubts?: Doubts | null | undefined }) {
  const description = doubts && describeDoubts(doubts);
  if (!description) return <span title={exactMoney(amount)}>{money(amount)}</span>;
  const unpriced = amount ? "+ unpriced" : "unpriced";
  return (
    <span title={description}>
      {!!amount && `${money(amount)} `}
      <a href={qualityLink()} aria-label={`${description}: see why`}>
        <Badge tone="warn">{doubts.unpriced_calls ? unpriced : "estimate"}</Badge>
      </a>
    </span>
  );
}
