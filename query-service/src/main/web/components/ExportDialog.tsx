import { useState } from "preact/hooks";
import type { ExportJob } from "../api/traces";
import { ExportProgress } from "./ExportProgress";
import { FormDialog } from "./FormDialog";
import type { FormValues } from "./form";
import type { Options } from "./options";
import { SelectField } from "./SelectField";

const FORMATS = { csv: "CSV", jsonl: "JSON Lines", json: "JSON", parquet: "Parquet" };
const COMPRESSIONS = { none: "None", gzip: "gzip", zip: "zip" };

interface Props {
  /** What a row is. */
  noun: string;
  moreFormats?: Options;
  start(file: { format: string; compression: keyof typeof COMPRESSIONS }): Promise<{ data: ExportJob }>;
  onClose(): void;
}

export function ExportDialog({ noun, moreFormats, start, onClose }: Props) {
  const [id, setId] = useState<string | null>(null);
  const submit = async (values: FormValues) => {
    const { data } = await start({
      format: values.required("format"),
      compression: values.option("compression", COMPRESSIONS),
    });
    setId(data.job_id);
  };
  if (id !== null) return <ExportProgress id={id} noun={noun} onClose={onClose} />;
  return (
    <FormDialog title={`Export ${noun}s`} action="Start export" submit={submit} onClose={onClose}>
      <p>The file has every {noun} that matches the filters and the time range, not only this page.</p>
      <div class="fields">
        <SelectField label="Format" name="format" options={{ ...FORMATS, ...moreFormats }} />
        <SelectField label="Compression" name="compression" options={COMPRESSIONS} />
      </div>
    </FormDialog>
  );
}
