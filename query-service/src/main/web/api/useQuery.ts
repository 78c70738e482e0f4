import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Store, useStore } from "../state/store";
import { ApiError, get } from "./client";
import type { ParamsOf, Path, ResponseOf } from "./routes";
import { urlOf } from "./url";

export interface Query<T> {
  /** While other parameters are loading, this is still the answer to the last ones. */
  result: T | undefined;
  error: ApiError | undefined;
  /** Whether the result is not yet the one for the present parameters. */
  pending: boolean;
  reload(): void;
}

interface Outcome<T> {
  requestKey: string | null;
  result?: T | undefined;
  error?: ApiError;
}

/** The server keeps totals for this long. For as long after a refresh, they could be older than it. */
const CACHED_MILLIS = 10_000;

const generation = new Store(0);
let freshUntil = 0;

/** Asks again for all that is on the page. */
export function refreshAll(): void {
  freshUntil = Date.now() + CACHED_MILLIS;
  generation.set(generation.value + 1);
}

/** The milliseconds after which to ask again, or null to stop. */
export type PollDelay<T> = (result: T) => number | null;

/** Reads a route, and again when its parameters change. Without a route, it asks for nothing. */
export function useQuery<P extends Path<"get">>(
  route: P | null,
  params: NoInfer<ParamsOf<"get", P>>,
  pollDelay?: PollDelay<ResponseOf<"get", P>>,
): Query<ResponseOf<"get", P>> {
  return useUrl(route === null ? null : urlOf(route, params), pollDelay);
}

/** Nothing checks its type against the URL, so only the hooks of this folder call it. */
export function useUrl<T>(url: string | null, pollDelay?: PollDelay<T>): Query<T> {
  const requestKey = `${useStore(generation)} ${url}`;
  const [outcome, setOutcome] = useState<Outcome<T>>({ requestKey: null });
  const [attempt, setAttempt] = useState(0);
  // A reload waits for the request under way. Were that cancelled, a slow list would never show under a live tail.
  const inFlight = useRef({ busy: false, stale: false });
  const reload = useCallback(() => {
    if (inFlight.current.busy) inFlight.current.stale = true;
    else setAttempt((count) => count + 1);
  }, []);

  // A layout effect, so that the request does not wait for a frame.
  useLayoutEffect(() => {
    const mine = { busy: url !== null, stale: false };
    inFlight.current = mine;
    if (url === null) return undefined;
    const controller = new AbortController();
    const settle = (next: (last: Outcome<T>) => Outcome<T>) => {
      if (controller.signal.aborted) return;
      mine.busy = false;
      setOutcome(next);
      if (mine.stale) reload();
    };
    get<T>(url, controller.signal, Date.now() < freshUntil).then(
      (result) => settle(() => ({ requestKey, result })),
      (cause) => settle((last) => ({ requestKey, result: last.result, error: ApiError.of(cause) })),
    );
    return () => controller.abort();
  }, [url, requestKey, attempt, reload]);

  const delay = url === null || outcome.result === undefined ? null : (pollDelay?.(outcome.result) ?? null);
  useEffect(() => {
    if (delay === null) return undefined;
    // A tab in the background asks for nothing until it is looked at again.
    const timer = setTimeout(
      () => (document.hidden ? document.addEventListener("visibilitychange", reload) : reload()),
      delay,
    );
    return () => {
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", reload);
    };
  }, [delay, outcome, reload]);

  const pending = url !== null && outcome.requestKey !== requestKey;
  return {
    result: url === null ? undefined : outcome.result,
    error: pending || url === null ? undefined : outcome.error,
    pending,
    reload,
  };
}
