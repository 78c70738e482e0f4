import uPlot from "uplot";
import type { Format } from "../text/numbers";
import { clock, day, shownZone } from "../text/times";

export interface Line {
  title: string;
  /** A `low` and a `high` line enclose a band. */
  kind: "bars" | "line" | "dashed" | "low" | "high";
  color: string;
  values: (number | null)[];
}

export interface Plot {
  /** The start of each bucket, in epoch milliseconds. */
  times: number[];
  lines: Line[];
  /** Whether the buckets are days or weeks. */
  daily: boolean;
  axisFormat: Format;
}

/** These read well on both themes. */
export const COLORS = {
  indigo: "#6366f1",
  teal: "#14a89a",
  amber: "#e08e0b",
  red: "#e5484d",
  blue: "#2f8fe8",
  grey: "#8b93a3",
};

const DAY = 86_400_000;
const FONT = "11px system-ui, sans-serif";

/** The start and end of a bucket. The last is taken to be as long as the one before it. */
export function bucketAt({ times, daily }: Plot, index: number): [number, number] | null {
  const from = times[index];
  if (from === undefined) return null;
  const previous = times[index - 1] ?? from - (daily ? DAY : DAY / 24);
  return [from, times[index + 1] ?? 2 * from - previous];
}

function seriesOf({ kind, color, values }: Line): uPlot.Series {
  const none = { show: false };
  switch (kind) {
    case "bars":
      return { fill: color, width: 0, points: none, paths: uPlot.paths.bars?.({ size: [0.72, 40], radius: 0.15 }) };
    case "line":
      // A value between two gaps has no line, and would not show without a point.
      return {
        stroke: color,
        width: 2,
        points: { show: values.includes(null) || values.length < 2, size: 4, fill: color },
      };
    case "dashed":
      return { stroke: color, width: 1.5, dash: [4, 4], points: none };
    default:
      return { stroke: "transparent", points: none };
  }
}

export function optionsOf(
  { times, lines, daily, axisFormat }: Plot,
  ink: string,
): Omit<uPlot.Options, "width" | "height"> {
  const half = ((times[1] ?? 0) - (times[0] ?? 0)) / 2;
  const margin = half > 0 ? half : DAY / 2;
  const position = (kind: Line["kind"]) => lines.findIndex((line) => line.kind === kind) + 1;
  const band = lines.find((line) => line.kind === "high");
  const tick = (time: number, step: number) => (daily || step >= DAY || clock(time) === "00:00" ? day : clock)(time);
  return {
    ms: 1,
    tzDate: (time: number) => uPlot.tzDate(new Date(time), shownZone()),
    legend: { show: false },
    padding: [10, 14, 0, 0],
    cursor: { y: false, points: { show: false }, drag: { x: true, setScale: false } },
    scales: {
      x: { range: () => [(times[0] ?? 0) - margin, (times.at(-1) ?? 0) + margin] },
      y: { range: (_, __, max) => [0, max > 0 ? max * 1.08 : 1] },
    },
    axes: [
      {
        stroke: ink,
        font: FONT,
        size: 28,
        space: 72,
        grid: { show: false },
        ticks: { show: false },
        values: (_, splits, __, ___, step) =>
          splits.map((time) => (daily && step < DAY && clock(time) !== "00:00" ? "" : tick(time, step))),
      },
      {
        stroke: ink,
        font: FONT,
        size: 56,
        space: 36,
        grid: { stroke: "#8b93a32b", width: 1 },
        ticks: { show: false },
        values: (_, splits) => splits.map(axisFormat),
      },
    ],
    series: [{}, ...lines.map(seriesOf)],
    bands: band ? [{ series: [position("high"), position("low")], fill: `${band.color}2e` }] : [],
  };
}
