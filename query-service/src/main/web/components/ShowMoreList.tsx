import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { count } from "../text/numbers";

const STEP = 100;

/** A list of any length, drawn a part at a time. */
export function ShowMoreList<T>({ items, children }: { items: readonly T[]; children(shown: T[]): ComponentChildren }) {
  const [limit, setLimit] = useState(STEP);
  return (
    <>
      {children(items.slice(0, limit))}
      {items.length > limit && (
        <div class="row more">
          <button type="button" class="quiet" onClick={() => setLimit(limit + STEP)}>
            Show more
          </button>
          <small class="muted">
            {count(limit)} of {count(items.length)}
          </small>
        </div>
      )}
    </>
  );
}
