import type { Schemas } from "./routes";

/** Providers' reports, and the ledger compared with them. */
export type Invoice = Schemas["Invoice"];
export type Reconciliation = Schemas["Reconciliation"];
export type ReconciliationRow = Schemas["ReconciliationRow"];
export type Cause = ReconciliationRow["cause"];
