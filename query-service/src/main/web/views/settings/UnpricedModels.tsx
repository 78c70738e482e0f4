import type { Price } from "../../api/admin";
import { useQuery } from "../../api/useQuery";
import { Card } from "../../components/Card";
import { ErrorNotice } from "../../components/ErrorNotice";
import { Table } from "../../components/Table";
import { Time } from "../../components/Time";
import { useViewer } from "../../state/viewer";
import { compact, count, NONE } from "../../text/numbers";

/** It is there only while there are any. */
export function UnpricedModels({ onPrice }: { onPrice: ((draft: Partial<Price>) => void) | undefined }) {
  const query = useQuery("/prices/unpriced", { project_id: useViewer().project });
  if (!query.result?.data.length) return <ErrorNotice error={query.error} retry={query.reload} />;
  return (
    <Card title="Models without a price" hint="Their calls are missing from every total.">
      <Table
        label="Models without a price"
        rows={query.result.data}
        columns={[
          {
            title: "Model",
            kind: "main",
            cell: ({ model }) => <span class="cut">{model ?? "No model was named"}</span>,
          },
          { title: "Provider", optional: true, cell: ({ provider }) => <span class="cut">{provider ?? NONE}</span> },
          { title: "Last seen", optional: true, cell: (row) => <Time at={row.last_seen} /> },
          { title: "Calls", kind: "number", cell: (row) => count(row.calls) },
          { title: "Tokens", kind: "number", optional: true, cell: (row) => compact(row.total_tokens) },
          onPrice !== undefined && {
            title: "Actions",
            kind: "actions",
            cell: ({ model }) =>
              model && (
                <button type="button" class="quiet" onClick={() => onPrice({ model })}>
                  Set price
                </button>
              ),
          },
        ]}
      />
    </Card>
  );
}
