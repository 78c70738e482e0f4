import { useMemo } from "preact/hooks";
import type { Series } from "../../api/costs";
import { Card } from "../../components/Card";
import { Chart } from "../../components/Chart";
import { COLORS, type Line, type Plot } from "../../components/plot";
import { changeLink } from "../../state/links";
import { useViewer } from "../../state/viewer";
import type { Format } from "../../text/numbers";

export interface Metric {
  name: string;
  title: string;
  /** A sum is zero where there were no calls. An average has no value there. */
  summed: boolean;
  color: string;
  format: Format;
  axisFormat: Format;
}

export function Trend({
  metric,
  now,
  before,
  daily,
}: {
  metric: Metric;
  now: Series;
  before: Series | undefined;
  daily: boolean;
}) {
  const plot = useMemo((): Plot => {
    const times = now.metrics[metric.name]?.timestamps ?? [];
    const valuesOf = (series: Series) =>
      times.map((_, index) => series.metrics[metric.name]?.values[index] ?? (metric.summed ? 0 : null));
    const lines: Line[] = [
      { title: "This period", kind: metric.summed ? "bars" : "line", color: metric.color, values: valuesOf(now) },
    ];
    if (before?.metrics[metric.name]?.values.some((value) => value !== null)) {
      lines.push({ title: "Period before", kind: "dashed", color: COLORS.grey, values: valuesOf(before) });
    }
    return { times, lines, daily, axisFormat: metric.axisFormat };
  }, [metric, now, before, daily]);
  const explains = useViewer().can("read:costs") && metric.name === "cost_usd";
  return (
    <Card title={metric.title}>
      <Chart
        label={metric.title}
        plot={plot}
        format={metric.format}
        height={160}
        zooms
        bucketLink={explains ? changeLink : undefined}
      />
    </Card>
  );
}
