import { useState } from "preact/hooks";
import type { Price, PriceUnits } from "../../api/admin";
import { send } from "../../api/client";
import { refreshAll, useQuery } from "../../api/useQuery";
import { Dialog } from "../../components/Dialog";
import { Field } from "../../components/Field";
import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";
import { Notice } from "../../components/Notice";
import { ModifierFields } from "./ModifierFields";
import { ProjectScopeField } from "./ProjectScopeField";
import { bodyOf, formOf, mainUnits, type PriceForm } from "./priceForm";
import { RateFields } from "./RateFields";
import { TierFields } from "./TierFields";

interface Props {
  /** Without rates, the form shows the built-in ones of the model until one is changed. */
  draft: Partial<Price>;
  known: PriceUnits;
  onClose(): void;
}

/** Sets a price. One with the same model, provider, project and start is replaced. */
export function PriceDialog({ draft, known, onClose }: Props) {
  const [model, setModel] = useState(draft.model ?? "");
  const [provider, setProvider] = useState(draft.provider ?? "");
  const [edited, setEdited] = useState<PriceForm | null>(draft.per_million ? formOf(draft, known.units) : null);
  const [warnings, setWarnings] = useState<string[]>([]);
  const builtin = useQuery(edited === null && model.trim() !== "" ? "/prices/builtin" : null, {
    model: model.trim(),
    provider: provider.trim() || null,
  }).result?.data.price;
  const form = edited ?? formOf(builtin ?? {}, known.units);
  const day = draft.valid_from?.slice(0, 10) ?? null;
  const save = async (values: FormValues) => {
    const saved = await send(
      "post",
      "/prices",
      {},
      {
        model: values.required("model"),
        provider: values.text("provider"),
        project_id: values.text("project_id"),
        valid_from: values.text("valid_from") === day ? draft.valid_from : values.text("valid_from"),
        ...bodyOf(form, known.units),
      },
    );
    refreshAll();
    if (saved.data.warnings?.length) setWarnings(saved.data.warnings);
    else onClose();
  };
  if (warnings.length > 0) {
    return (
      <Dialog title="The price is saved" onClose={onClose}>
        {warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            {warning}
          </Notice>
        ))}
      </Dialog>
    );
  }
  return (
    <FormDialog title="Set a price" action="Save" submit={save} onClose={onClose}>
      <div class="fields">
        <Field
          label="Model"
          name="model"
          required
          value={model}
          onInput={({ currentTarget }) => setModel(currentTarget.value)}
        />
        <Field
          label="Provider"
          name="provider"
          placeholder="Any"
          value={provider}
          onInput={({ currentTarget }) => setProvider(currentTarget.value)}
        />
        <ProjectScopeField initial={draft.id ? (draft.project_id ?? "") : undefined} />
        <Field label="Since" name="valid_from" type="date" initial={day} hint="Blank for all time" />
      </div>
      <small class="muted">
        {builtin && `These are the built-in rates of ${builtin.model}. `}A kind of token without a rate pays that of the
        kind that includes it.
      </small>
      <RateFields
        rates={form.rates}
        units={known.units}
        always={mainUnits(known.units)}
        allowOwn
        onChange={(rates) => setEdited({ ...form, rates })}
      />
      <details>
        <summary>Long contexts ({form.tiers.length})</summary>
        <div class="stack">
          <TierFields tiers={form.tiers} units={known.units} onChange={(tiers) => setEdited({ ...form, tiers })} />
        </div>
      </details>
      <details>
        <summary>Modifiers ({form.modifiers.length})</summary>
        <p class="muted">
          A modifier changes the rates of the calls that meet all its conditions. * is any value but the standard one.
          Without a modifier for its tier or region, a call takes that of the built-in price.
        </p>
        <div class="stack">
          <ModifierFields
            modifiers={form.modifiers}
            known={known}
            onChange={(modifiers) => setEdited({ ...form, modifiers })}
          />
        </div>
      </details>
    </FormDialog>
  );
}
