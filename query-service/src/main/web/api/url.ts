export type Params = Record<string, string | number | boolean | readonly string[] | null | undefined>;

/** Leaves out what is null, undefined or empty. The values of a list are joined with commas. */
export function withQuery(base: string, params: object): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value != null && String(value) !== "") query.set(name, String(value));
  }
  return query.size > 0 ? `${base}?${query}` : base;
}

/** Fills in a path such as `/traces/{id}`, and puts the other parameters into its query string. */
export function urlOf(template: string, params: object): string {
  const unused = new Map<string, unknown>(Object.entries(params));
  const filled = template.replace(/\{(\w+)}/g, (_, name: string) => {
    const value = unused.get(name);
    unused.delete(name);
    return encodeURIComponent(String(value));
  });
  return withQuery(filled, Object.fromEntries(unused));
}

/** A template whose values are escaped as segments of a path. */
export function path(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}
