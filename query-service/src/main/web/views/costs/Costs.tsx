import { TablesDownload } from "../../components/CsvButton";
import { RangePicker } from "../../components/RangePicker";
import { StalePricesNotice } from "../../components/StalePricesNotice";
import { TabbedPage } from "../../components/TabbedPage";
import { Alerts } from "./Alerts";
import { AttributionTab } from "./AttributionTab";
import { Budgets } from "./Budgets";
import { CallsTab } from "./CallsTab";
import { ChangeTab } from "./ChangeTab";
import { Discounts } from "./Discounts";
import { ForecastTab } from "./ForecastTab";
import { Models } from "./Models";
import { Monitors } from "./Monitors";
import { QualityTab } from "./QualityTab";
import { ReconciliationTab } from "./reconciliation/ReconciliationTab";
import { SavingsTab } from "./SavingsTab";

export function Costs({ tab }: { tab: string | undefined }) {
  const controls = <RangePicker />;
  return (
    <TablesDownload.Provider value={true}>
      <TabbedPage
        title="Costs"
        base="/costs"
        chosen={tab}
        notice={<StalePricesNotice />}
        tabs={[
          { id: "attribution", title: "Attribution", controls, content: <AttributionTab /> },
          { id: "calls", title: "Calls", controls, content: <CallsTab /> },
          { id: "change", title: "Change", controls, content: <ChangeTab /> },
          { id: "savings", title: "Savings", controls, content: <SavingsTab /> },
          { id: "models", title: "Models", controls, content: <Models /> },
          { id: "quality", title: "Quality", controls, content: <QualityTab /> },
          { id: "reconciliation", title: "Reconciliation", content: <ReconciliationTab /> },
          { id: "discounts", title: "Discounts", content: <Discounts /> },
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
    </TablesDownload.Provider>
  );
}
