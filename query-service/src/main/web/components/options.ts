/** Titles by value. */
export type Options<Value extends string = string> = { readonly [V in Value]?: string };

/** The text as one of the options' values, or undefined if it is none. */
export function optionOf<Value extends string>(options: Options<Value>, text: string | null): Value | undefined {
  const isOption = (value: string): value is Value => Object.hasOwn(options, value);
  return text !== null && isOption(text) ? text : undefined;
}
