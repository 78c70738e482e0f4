import { useMemo } from "preact/hooks";
import type { CostSummary } from "../../api/costs";
import { Card } from "../../components/Card";
import { Chart } from "../../components/Chart";
import { CsvButton } from "../../components/CsvButton";
import { COLORS, type Plot } from "../../components/plot";
import { changeLink } from "../../state/links";
import { money, shortMoney } from "../../text/numbers";

export function SpendChart({ summary: { trend, trend_interval } }: { summary: CostSummary }) {
  const plot = useMemo(
    (): Plot => ({
      times: trend.map(({ timestamp }) => Date.parse(timestamp)),
      lines: [{ title: "Spend", kind: "bars", color: COLORS.indigo, values: trend.map(({ amount }) => amount) }],
      daily: trend_interval !== "1h",
      axisFormat: shortMoney,
    }),
    [trend, trend_interval],
  );
  return (
    <Card
      title="Spend over time"
      hint="Click a bar to see why it differs from the one before."
      actions={<CsvButton name="Spend over time" rows={trend} />}
    >
      <Chart label="Spend over time" plot={plot} format={money} height={150} zooms bucketLink={changeLink} />
    </Card>
  );
}
