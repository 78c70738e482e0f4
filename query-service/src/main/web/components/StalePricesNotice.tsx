import { useQuery } from "../api/useQuery";
import { linkTo } from "../state/route";
import { useViewer } from "../state/viewer";
import { Notice } from "./Notice";

/** It is there only while the newest price list is too old. */
export function StalePricesNotice() {
  const { can, me } = useViewer();
  const mayAsk = can("read:prices") && !me.hide.includes("cost");
  const warning = useQuery(mayAsk ? "/prices/freshness" : null, {}).result?.data.warning;
  if (!warning) return null;
  return (
    <Notice tone="warn">
      {warning} {can("manage:prices") && <a href={linkTo("/settings/prices")}>Update prices</a>}
    </Notice>
  );
}
