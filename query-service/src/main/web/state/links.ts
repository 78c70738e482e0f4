import { type Params, path } from "../api/url";
import { linkTo } from "./route";

export const traceLink = (id: string, params?: Params): string => linkTo(path`/traces/${id}`, params);

export const sessionLink = (id: string): string => linkTo(path`/sessions/${id}`);

export const qualityLink = (): string => linkTo("/costs/quality");

/** The ledger's rows that have these values, in the same time range unless `from` and `to` are among them. */
export const callsLink = (params: Params): string => linkTo("/costs/calls", params);

/** The parameter of the trace list for each dimension of the ledger that has one. */
const FILTERS: Record<string, string> = {
  model: "model",
  provider: "provider",
  user: "user_id",
  session: "session_id",
  team: "team",
  department: "department",
  environment: "environment",
  version: "version",
  tag: "tags",
};

export const tracesLink = (dimension: string, value: string): string =>
  linkTo("/traces", { [FILTERS[dimension] ?? dimension]: value });
