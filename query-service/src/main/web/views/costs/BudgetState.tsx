import type { Budget } from "../../api/costs";
import type { Tone } from "../../components/Badge";
import { Money } from "../../components/Money";
import { ShareBar } from "../../components/ShareBar";
import { nounOf } from "../../state/dimensions";
import { money, percent } from "../../text/numbers";
import { minute } from "../../text/times";

const HOLDERS_SHOWN = 5;

export function BudgetState({ budget }: { budget: Budget }) {
  const { amount, per, holders } = budget;
  const meter = (who: string | null, spent: number, projected: number) => {
    const tone: Tone =
      spent >= amount
        ? "bad"
        : projected > amount || spent >= amount * Math.min(...budget.thresholds)
          ? "warn"
          : "good";
    return (
      <div key={who}>
        <div class="row spread">
          <span class="cut">
            {who && `${who}: `}
            <b>
              <Money amount={spent} doubts={who ? null : budget} />
            </b>{" "}
            of {money(amount)} ({percent((100 * spent) / amount)})
          </span>
          <small class="muted">on course for {money(projected)}</small>
        </div>
        <ShareBar share={spent / amount} tone={tone} />
      </div>
    );
  };
  return (
    <>
      {holders
        ? holders.slice(0, HOLDERS_SHOWN).map(({ value, spent, projected }) => meter(value, spent, projected))
        : meter(null, budget.spent, budget.projected)}
      <small class="muted">
        {money(amount)} {budget.period}
        {per && ` for each ${nounOf(per)}`}. Alerts at{" "}
        {budget.thresholds.map((share) => percent(100 * share)).join(", ")}. Starts again on {minute(budget.period_end)}
        .
      </small>
    </>
  );
}
