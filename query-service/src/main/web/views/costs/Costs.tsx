import { RangePicker } from "../../components/RangePicker";
import { StalePricesNotice } from "../../components/StalePricesNotice";
import { TabbedPage } from "../../components/TabbedPage";
import { Alerts } from "./Alerts";
import { AttributionTab } from "./AttributionTab";
import { Budgets } from "./Budgets";
import { ForecastTab } from "./ForecastTab";
import { Models } from "./Models";
import { Monitors } from "./Monitors";
import { QualityTab } from "./QualityTab";

export function Costs({ tab }: { tab: string | undefined }) {
  const controls = <RangePicker />;
  return (
    <TabbedPage
      title="Costs"
      base="/costs"
      chosen={tab}
      notice={<StalePricesNotice />}
      tabs={[
        { id: "attribution", title: "Attribution", controls, content: <AttributionTab /> },
        { id: "models", title: "Models", controls, content: <Models /> },
        { id: "quality", title: "Quality", controls, content: <QualityTab /> },
        { id: "forecast", title: "Forecast", content: <ForecastTab /> },
        {
          id: "budgets",
          title: "Budgets",
          content: (
            <>
              <Budgets />
              <Monitors />
            </>
          ),
        },
        { id: "alerts", title: "Alerts", controls, content: <Alerts /> },
      ]}
    />
  );
}
