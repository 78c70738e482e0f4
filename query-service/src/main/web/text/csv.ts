/** As in the server's CSV files: a spreadsheet would run a text that starts like this. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** The rows as RFC 4180, with the byte order mark that spreadsheets need. A nested member's column has its dotted path. */
export function toCsv(rows: readonly unknown[]): string {
  const flat = rows.map((row) => new Map(flatten(row, "")));
  const columns = [...new Set(flat.flatMap((row) => [...row.keys()]))];
  const lines = [columns, ...flat.map((row) => columns.map((column) => row.get(column)))];
  return `\uFEFF${lines.map((line) => `${line.map(cell).join(",")}\r\n`).join("")}`;
}

function flatten(value: unknown, path: string): [string, unknown][] {
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.entries(value).flatMap(([name, member]) => flatten(member, path ? `${path}.${name}` : name))
    : [[path, value]];
}

function cell(value: unknown): string {
  if (value == null) return "";
  if (typeof value === "number")
    return value.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 18 });
  const text = typeof value === "string" ? value.replace(FORMULA, "'$&") : JSON.stringify(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
