import { fetchRoute } from "../../api/client";
import type { Attribution } from "../../api/costs";
import type { ParamsOf } from "../../api/routes";

const MOST_SHARES = 1_000;

/** Every share of an attribution. Past the server's limit the rest is one row, so that the file adds up to the total. */
export async function allShares(params: ParamsOf<"get", "/costs/attribution">): Promise<unknown[]> {
  const { data } = await fetchRoute("/costs/attribution", { ...params, limit: MOST_SHARES });
  const rest = (total: number, of: (share: Attribution["attribution"][number]) => number) =>
    Number(data.attribution.reduce((left, share) => left - of(share), total).toFixed(9));
  if (!data.has_more) return data.attribution;
  // The shares of tags overlap, so they have no rest.
  if (params.attribute_by === "tag") return [...data.attribution, { dimension: "(smaller tags are left out)" }];
  return [
    ...data.attribution,
    {
      dimension: "(all others)",
      cost: rest(data.total_cost, (share) => share.cost),
      list_cost: rest(data.list_cost, (share) => share.list_cost),
      requests: rest(data.request_count, (share) => share.requests),
    },
  ];
}
