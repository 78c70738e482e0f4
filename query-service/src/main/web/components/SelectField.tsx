import { useId, useState } from "preact/hooks";
import type { Options } from "./options";

interface Props {
  label: string;
  name: string;
  options: Options;
  initial?: string | null | undefined;
  hint?: string;
  onChange?(value: string): void;
}

/** A form's field with a fixed list of values. */
export function SelectField({ label, name, options, initial, hint, onChange }: Props) {
  const id = useId();
  const [value, setValue] = useState(initial ?? Object.keys(options)[0]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={value}
        onChange={({ currentTarget }) => {
          setValue(currentTarget.value);
          onChange?.(currentTarget.value);
        }}
      >
        {Object.entries(options).map(([key, title]) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
      {hint && <small>{hint}</small>}
    </div>
  );
}
