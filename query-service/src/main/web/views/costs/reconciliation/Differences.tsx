import type { Reconciliation } from "../../../api/invoices";
import { Badge } from "../../../components/Badge";
import { Card } from "../../../components/Card";
import { EmptyState } from "../../../components/EmptyState";
import { Money } from "../../../components/Money";
import { optionOf } from "../../../components/options";
import { ShowMoreList } from "../../../components/ShowMoreList";
import { Table } from "../../../components/Table";
import { ToolbarSelect } from "../../../components/ToolbarSelect";
import { changeListParams, useRoute } from "../../../state/route";
import { money } from "../../../text/numbers";
import { utcDay } from "../../../text/times";
import { CAUSES, providerTitle } from "./names";

const FILTERS = { differing: "Rows that differ", all: "All rows" };

/** The rows by day and model, each with its cause. */
export function Differences({ result, showProject }: { result: Reconciliation; showProject: boolean }) {
  const filter = optionOf(FILTERS, useRoute().param("rows")) ?? "differing";
  const rows = result.rows.filter((row) => filter === "all" || row.cause !== "matched");
  const byCause = result.causes
    .filter(({ cause }) => cause !== "matched")
    .map(({ cause, difference }) => `${CAUSES[cause].title}: ${money(difference)}`);
  return (
    <Card
      title="By UTC day and model"
      hint={byCause.join(" · ") || undefined}
      actions={
        <ToolbarSelect label="Rows" value={filter} options={FILTERS} onChange={(rows) => changeListParams({ rows })} />
      }
    >
      {rows.length > 0 ? (
        <ShowMoreList items={rows}>
          {(shown) => (
            <Table
              label="Reconciliation"
              rows={shown}
              csv={rows}
              columns={[
                { title: "Day", cell: (row) => utcDay(row.date) },
                { title: "Provider", optional: true, cell: (row) => providerTitle(row.provider) },
                showProject && { title: "Project", optional: true, cell: (row) => row.project_id ?? "All" },
                { title: "Model or charge", cell: (row) => row.model ?? row.description },
                { title: "Billed", kind: "number", optional: true, cell: (row) => <Money amount={row.billed} /> },
                {
                  title: "Recorded",
                  kind: "number",
                  optional: true,
                  cell: (row) => <Money amount={row.recorded} doubts={row} />,
                },
                { title: "Difference", kind: "number", cell: (row) => <Money amount={row.difference} /> },
                {
                  title: "Cause",
                  cell: (row) => <Badge tone={CAUSES[row.cause].tone}>{CAUSES[row.cause].title}</Badge>,
                },
                { title: "Explanation", kind: "wrap", optional: true, cell: (row) => row.explanation },
              ]}
            />
          )}
        </ShowMoreList>
      ) : result.rows.length > 0 ? (
        <EmptyState title="Every row matches" icon="check" />
      ) : (
        <EmptyState title="Nothing to compare">No report of this month has a charge or a traced call.</EmptyState>
      )}
    </Card>
  );
}
