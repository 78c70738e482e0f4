import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";
import { useOwnDimensions } from "../../state/dimensions";
import { changeListParams } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { FilterField } from "./FilterField";
import { filtersWith } from "./filters";

export function FilterDialog({ onClose }: { onClose(): void }) {
  const { sees } = useViewer();
  const filters = filtersWith(useOwnDimensions()).filter(
    ({ name, numeric }) => !(numeric && name.endsWith("_cost")) || sees("cost"),
  );
  const apply = (values: FormValues) => {
    changeListParams(Object.fromEntries(filters.map(({ name }) => [name, values.text(name)])));
    onClose();
  };
  return (
    <FormDialog title="Filters" action="Apply" submit={apply} onClose={onClose}>
      <div class="fields">
        {filters.map((filter) => (
          <FilterField key={filter.name} filter={filter} />
        ))}
      </div>
      <small class="muted">
        Separate models, providers or tags with commas. A trace has any of the models, and all of the tags.
      </small>
    </FormDialog>
  );
}
