import type { Options } from "./options";

/** A form's field that takes any of a list of values. */
export function CheckboxGroup({
  label,
  name,
  options,
  initial = [],
}: {
  label: string;
  name: string;
  options: Options;
  initial?: string[];
}) {
  return (
    <fieldset class="field boxes">
      <legend>{label}</legend>
      {Object.entries(options).map(([value, title]) => (
        <label key={value}>
          <input type="checkbox" name={name} value={value} defaultChecked={initial.includes(value)} />
          {title}
        </label>
      ))}
    </fieldset>
  );
}
