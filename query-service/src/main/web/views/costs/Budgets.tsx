import type { Budget } from "../../api/costs";
import { Field } from "../../components/Field";
import { SelectField } from "../../components/SelectField";
import { BudgetState } from "./BudgetState";
import { Rules } from "./Rules";

const PERIODS = { monthly: "Month", weekly: "Week", daily: "Day" };
const BUDGET_SCOPES = { "": "All users together", user: "Each user" };

export function Budgets() {
  return (
    <Rules<Budget>
      noun="budget"
      title="Budgets"
      hint="An alert is raised at each threshold. Calls are never blocked."
      state={(budget) => <BudgetState budget={budget} />}
      fields={(budget) => (
        <>
          <Field label="Amount ($)" name="amount" type="number" min={0} step="any" required initial={budget?.amount} />
          <SelectField label="Period" name="period" options={PERIODS} initial={budget?.period} />
          <Field
            label="Alert at (%)"
            name="thresholds"
            required
            pattern="\s*[\d.]+\s*(,\s*[\d.]+\s*)*"
            title="Percentages with commas, such as 80, 100"
            initial={(budget?.thresholds ?? [0.8, 1]).map((share) => Number((100 * share).toFixed(10))).join(", ")}
          />
          <SelectField label="Holds for" name="per" options={BUDGET_SCOPES} initial={budget?.per} />
        </>
      )}
      terms={(values) => ({
        amount: values.text("amount"),
        period: values.text("period"),
        per: values.text("per"),
        thresholds: values
          .text("thresholds")
          ?.split(",")
          .map((text) => Number(text) / 100),
      })}
    />
  );
}
