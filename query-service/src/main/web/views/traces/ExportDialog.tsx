import { useState } from "preact/hooks";
import { send } from "../../api/client";
import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";
import { SelectField } from "../../components/SelectField";
import { ExportProgress } from "./ExportProgress";
import type { TraceFilters } from "./filters";

const FORMATS = { csv: "CSV", jsonl: "JSON Lines", json: "JSON", parquet: "Parquet" };
const COMPRESSIONS = { none: "None", gzip: "gzip", zip: "zip" };

export function ExportDialog({ filters, onClose }: { filters: TraceFilters; onClose(): void }) {
  const [id, setId] = useState<string | null>(null);
  const start = async (values: FormValues) => {
    const { data } = await send(
      "post",
      "/export/traces",
      {},
      { filters, format: values.required("format"), compression: values.option("compression", COMPRESSIONS) },
    );
    setId(data.job_id);
  };
  if (id !== null) return <ExportProgress id={id} onClose={onClose} />;
  return (
    <FormDialog title="Export traces" action="Start export" submit={start} onClose={onClose}>
      <p>The file has every trace that matches the filters and the time range, not only this page.</p>
      <div class="fields">
        <SelectField label="Format" name="format" options={FORMATS} />
        <SelectField label="Compression" name="compression" options={COMPRESSIONS} />
      </div>
    </FormDialog>
  );
}
