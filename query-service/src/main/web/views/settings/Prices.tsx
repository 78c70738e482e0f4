import { useState } from "preact/hooks";
import type { Price } from "../../api/admin";
import { send } from "../../api/client";
import type { Schemas } from "../../api/routes";
import { type PollDelay, useQuery } from "../../api/useQuery";
import { Card } from "../../components/Card";
import { Field } from "../../components/Field";
import { Icon } from "../../components/Icon";
import { optionOf } from "../../components/options";
import { QueryResult } from "../../components/QueryResult";
import { SearchBox } from "../../components/SearchBox";
import { ToolbarSelect } from "../../components/ToolbarSelect";
import { changeListParams, useRoute } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { plural } from "../../text/numbers";
import { ImportDialog } from "./ImportDialog";
import { JobButton } from "./JobButton";
import { PriceDialog } from "./PriceDialog";
import { PriceList } from "./PriceList";
import { ProjectScopeField } from "./ProjectScopeField";
import { UnpricedModels } from "./UnpricedModels";

const SOURCES = { custom: "Your prices", builtin: "Built-in table" };

function useRepricing(id: string | null, pollDelay: PollDelay<{ data: Schemas["Repricing"] }>) {
  return useQuery(id === null ? null : "/prices/reprice/{id}", { id: id ?? "" }, pollDelay);
}

export function Prices() {
  const mayEdit = useViewer().can("manage:prices");
  const source = optionOf(SOURCES, useRoute().param("source")) ?? "custom";
  const [draft, setDraft] = useState<Partial<Price> | null>(null);
  const [importing, setImporting] = useState(false);
  const units = useQuery("/prices/units", {});
  const actions = (
    <>
      <button type="button" class="quiet" onClick={() => setImporting(true)}>
        Import
      </button>
      <button type="button" onClick={() => setDraft({})}>
        <Icon name="plus" />
        New price
      </button>
    </>
  );
  return (
    <>
      <UnpricedModels onPrice={mayEdit ? setDraft : undefined} />
      {mayEdit && (
        <Card
          title="Re-pricing"
          hint="A price holds for new calls at once. Stored calls keep their cost until they are priced anew."
        >
          <JobButton
            title="Re-price stored calls"
            useJob={useRepricing}
            outcome={(job) => `Done: ${plural(job.calls_changed, "call")} changed.`}
            start={(values) =>
              send(
                "post",
                "/prices/reprice",
                {},
                {
                  project_id: values.text("project_id"),
                  from: values.text("from"),
                  to: values.text("to"),
                },
              )
            }
          >
            <ProjectScopeField />
            <div class="fields">
              <Field label="From" name="from" type="date" hint="Optional, in UTC" />
              <Field label="Before" name="to" type="date" hint="Optional, in UTC" />
            </div>
          </JobButton>
        </Card>
      )}
      <Card
        title="Prices"
        hint="Token rates are for a million. Your prices come first, then costs that applications send, then the built-in table."
        actions={mayEdit && actions}
      >
        <div class="row">
          <ToolbarSelect
            label="Source"
            value={source}
            options={SOURCES}
            onChange={(next) => changeListParams({ source: next })}
          />
          <SearchBox param="model" label="Model or provider" />
        </div>
        <QueryResult query={units}>
          {({ data }) => (
            <PriceList key={source} source={source} known={data} onEdit={mayEdit ? setDraft : undefined} />
          )}
        </QueryResult>
      </Card>
      {draft && units.result && <PriceDialog draft={draft} known={units.result.data} onClose={() => setDraft(null)} />}
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
    </>
  );
}
