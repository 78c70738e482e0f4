import type { Schemas } from "../api/routes";
import { linkWith, useRoute } from "../state/route";
import { plural } from "../text/numbers";
import { Pager } from "./Pager";

/** Cursors only lead on, so the way back is remembered: for each, the one before it. A shared link has none. */
const before = new Map<string, string | null>();

export function CursorPager({
  page,
  noun,
}: {
  page: { data: unknown[]; pagination: Schemas["Pagination"] };
  noun: string;
}) {
  const cursor = useRoute().param("cursor");
  const next = page.pagination.cursor;
  if (next !== null && next !== cursor && !before.has(next)) before.set(next, cursor);
  return (
    <Pager
      summary={`${plural(page.data.length, noun)}${cursor || next ? " on this page" : ""}`}
      previous={cursor && linkWith({ cursor: before.get(cursor) })}
      previousTitle={cursor && before.has(cursor) ? "Previous" : "First page"}
      next={next && linkWith({ cursor: next })}
    />
  );
}
