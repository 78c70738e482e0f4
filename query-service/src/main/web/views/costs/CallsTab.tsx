import { useState } from "preact/hooks";
import { send } from "../../api/client";
import { useQuery } from "../../api/useQuery";
import { Card } from "../../components/Card";
import { CursorPager } from "../../components/CursorPager";
import { DoubtNotice } from "../../components/DoubtNotice";
import { EmptyRange } from "../../components/EmptyRange";
import { ExportDialog } from "../../components/ExportDialog";
import { Icon } from "../../components/Icon";
import { QueryResult } from "../../components/QueryResult";
import { useSorting } from "../../components/useSorting";
import { useRange } from "../../state/range";
import { linkWith, useRoute } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { money, plural } from "../../text/numbers";
import { CallTable } from "./CallTable";

const NOT_FILTERS = ["cursor", "sort", "order"];

/** The ledger, row by row. Any other parameter of the address is a filter on the dimension of its name. */
export function CallsTab() {
  const { project, can, me } = useViewer();
  const { param, ownParams } = useRoute();
  const filters = Object.entries(ownParams).filter(([name]) => !NOT_FILTERS.includes(name));
  const selection = { ...Object.fromEntries(filters), project_id: project, ...useRange().bounds };
  const sorting = useSorting("start_time");
  const total = useQuery("/costs/summary", selection).result?.data;
  const query = useQuery("/calls", {
    ...selection,
    sort_by: sorting.by === "cost" ? "cost" : "start_time",
    sort_order: sorting.descending ? "desc" : "asc",
    cursor: param("cursor"),
  });
  const [exporting, setExporting] = useState(false);
  return (
    <>
      {total && <DoubtNotice doubts={total} />}
      <Card
        title="Calls"
        hint={
          total &&
          `${plural(total.request_count, "call")} for ${money(total.total_cost?.amount)}. A call stays here after its trace has expired.`
        }
        actions={
          (can("export:traces") || me.role === "billing") && (
            <button type="button" class="quiet" onClick={() => setExporting(true)}>
              <Icon name="download" />
              Export
            </button>
          )
        }
      >
        {filters.length > 0 && (
          <div class="row">
            {filters.map(([name, value]) => (
              <a key={name} class="chip" href={linkWith({ [name]: null, cursor: null })} title="Remove this filter">
                <span class="cut">
                  {name.replaceAll("_", " ")}: <b>{value}</b>
                </span>
                <Icon name="close" />
              </a>
            ))}
          </div>
        )}
        <QueryResult query={query}>
          {(page) =>
            page.data.length === 0 ? (
              <EmptyRange what="model calls" />
            ) : (
              <>
                <CallTable calls={page.data} sorting={sorting} />
                <CursorPager page={page} noun="call" />
              </>
            )
          }
        </QueryResult>
      </Card>
      {exporting && (
        <ExportDialog
          noun="call"
          moreFormats={{ focus: "FOCUS (for FinOps tools)" }}
          start={(file) => send("post", "/export/calls", {}, { ...selection, ...file })}
          onClose={() => setExporting(false)}
        />
      )}
    </>
  );
}
