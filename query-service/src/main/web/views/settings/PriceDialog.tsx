import type { Price } from "../../api/admin";
import { send } from "../../api/client";
import { refreshAll } from "../../api/useQuery";
import { Field } from "../../components/Field";
import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";
import { TOKEN_TYPES } from "../../text/tokenTypes";
import { ProjectScopeField } from "./ProjectScopeField";

/** Sets a price. One with the same model, provider, project and start is replaced. */
export function PriceDialog({ draft, onClose }: { draft: Partial<Price>; onClose(): void }) {
  const day = draft.valid_from?.slice(0, 10) ?? null;
  const save = async (values: FormValues) => {
    const rates = TOKEN_TYPES.map(({ key }): [string, string] => [key, values.text(key) ?? ""]).filter(
      ([, rate]) => rate !== "",
    );
    await send(
      "post",
      "/prices",
      {},
      {
        model: values.required("model"),
        provider: values.text("provider"),
        project_id: values.text("project_id"),
        valid_from: values.text("valid_from") === day ? draft.valid_from : values.text("valid_from"),
        per_million: Object.fromEntries(rates),
        tiers: values.text("tiers") ? draft.tiers : undefined,
      },
    );
    refreshAll();
    onClose();
  };
  const rates = (main: boolean) => (
    <div class="fields">
      {TOKEN_TYPES.filter(({ partOf }) => (partOf === undefined) === main).map(({ key, title }) => (
        <Field
          key={key}
          label={`${title} ($ per million)`}
          name={key}
          type="number"
          min={0}
          step="any"
          required={main}
          initial={draft.per_million?.[key]}
        />
      ))}
    </div>
  );
  return (
    <FormDialog title="Set a price" action="Save" submit={save} onClose={onClose}>
      <div class="fields">
        <Field label="Model" name="model" required initial={draft.model} />
        <Field label="Provider" name="provider" placeholder="Any" initial={draft.provider} />
        <ProjectScopeField initial={draft.id ? (draft.project_id ?? "") : undefined} />
        <Field label="Since" name="valid_from" type="date" initial={day} hint="Blank for all time" />
      </div>
      {rates(true)}
      <details>
        <summary>Cache, reasoning and media</summary>
        <p class="muted">A kind without a rate pays that of the kind that includes it.</p>
        {rates(false)}
      </details>
      {!!draft.tiers?.length && (
        <label>
          <input type="checkbox" name="tiers" defaultChecked />
          Keep its rates for long contexts
        </label>
      )}
    </FormDialog>
  );
}
