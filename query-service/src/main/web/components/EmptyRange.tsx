import { ALL_TIME, useRange } from "../state/range";
import { linkWith } from "../state/route";
import { EmptyState } from "./EmptyState";

/** Says that the time range has none of something, and offers a wider one. */
export function EmptyRange({ what }: { what: string }) {
  return useRange().id === "all" ? (
    <EmptyState title={`No ${what}`} />
  ) : (
    <EmptyState title={`No ${what} in this time range`}>
      <a href={linkWith(ALL_TIME)}>Show all time</a>
    </EmptyState>
  );
}
