import type { ComponentChildren } from "preact";
import type { Query } from "../api/useQuery";
import { ErrorNotice } from "./ErrorNotice";

/** A query's error, a placeholder while it loads, or its result. An old result stays, dimmed, until the new one is in. */
export function QueryResult<T>({ query, children }: { query: Query<T>; children(result: T): ComponentChildren }) {
  if (query.error) return <ErrorNotice error={query.error} retry={query.reload} />;
  if (query.result === undefined) {
    return (
      <div class="skeleton" role="status" aria-label="Loading" data-pending>
        <i />
        <i />
        <i />
      </div>
    );
  }
  return (
    <div class="loaded" data-pending={query.pending || undefined}>
      {children(query.result)}
    </div>
  );
}
