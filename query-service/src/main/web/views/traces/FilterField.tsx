import { useState } from "preact/hooks";
import { useQuery } from "../../api/useQuery";
import { Field } from "../../components/Field";
import { useRange } from "../../state/range";
import { useRoute } from "../../state/route";
import { useViewer } from "../../state/viewer";
import type { Filter } from "./filters";

/** Once it has had the focus, it suggests the values that are in use. */
export function FilterField({ filter: { name, label, numeric, dimension } }: { filter: Filter }) {
  const { project, sees } = useViewer();
  const [visited, setVisited] = useState(false);
  const inUse = useQuery(visited && dimension && sees("cost") ? "/costs/attribution" : null, {
    project_id: project,
    ...useRange().bounds,
    attribute_by: dimension ?? "model",
  });
  return (
    <Field
      label={label}
      name={name}
      initial={useRoute().param(name)}
      onFocus={() => setVisited(true)}
      suggestions={inUse.result?.data.attribution.flatMap((share) => share.dimension ?? [])}
      {...(numeric && { type: "number", min: 0, step: name.endsWith("_tokens") ? 1 : "any" })}
    />
  );
}
