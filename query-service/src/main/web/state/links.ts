import { type Params, path } from "../api/url";
import { linkTo } from "./route";

export const traceLink = (id: string, params?: Params): string => linkTo(path`/traces/${id}`, params);

export const sessionLink = (id: string): string => linkTo(path`/sessions/${id}`);

export const changeLink = (from: number, to: number): string =>
  linkTo("/costs/change", { range: null, from: new Date(from).toISOString(), to: new Date(to).toISOString() });

export const qualityLink = (): string => linkTo("/costs/quality");

/** The ledger's rows that have these values, in the same time range unless `from` and `to` are among them. */
export const callsLink = (params: Params): string => linkTo("/costs/calls", params);

/** The parameter of the trace list for a dimension of the ledger, where it is not the dimension's name. */
const FILTERS = new Map([
  ["user", "user_id"],
  ["session", "session_id"],
  ["tag", "tags"],
  ["trace_name", "name"],
]);

export const tracesLink = (dimension: string, value: string): string =>
  linkTo("/traces", { [FILTERS.get(dimension) ?? dimension]: value });
