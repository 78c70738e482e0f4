import { utcDay } from "./times";

const DAY = 86_400_000;

/** Sorted dates as runs, such as "Mar 1 – Mar 3, Mar 7". */
export function describeDays(dates: readonly string[]): string {
  const runs: { first: string; last: string }[] = [];
  for (const date of dates) {
    const run = runs.at(-1);
    if (run && Date.parse(date) - Date.parse(run.last) === DAY) run.last = date;
    else runs.push({ first: date, last: date });
  }
  return runs
    .map(({ first, last }) => (first === last ? utcDay(first) : `${utcDay(first)} – ${utcDay(last)}`))
    .join(", ");
}

/** The UTC days of a month such as `2026-03`, without those that have not begun. */
export function daysOfMonth(month: string, now: number): { from: string; to: string } {
  const start = new Date(`${month}-01`);
  const end = Math.min(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1), Math.max(+start, now) + DAY);
  return { from: `${month}-01`, to: new Date(end).toISOString().slice(0, 10) };
}

/** Titles by month, from the month of one date back to that of another. */
export function monthsBetween(first: string, last: string): Record<string, string> {
  const title = new Intl.DateTimeFormat("en-US", { month: "long", year: "numeric", timeZone: "UTC" });
  const months: Record<string, string> = {};
  const month = new Date(`${last.slice(0, 7)}-01`);
  for (; month.toISOString().slice(0, 7) >= first.slice(0, 7); month.setUTCMonth(month.getUTCMonth() - 1)) {
    months[month.toISOString().slice(0, 7)] = title.format(month);
  }
  return months;
}
