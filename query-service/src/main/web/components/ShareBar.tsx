import type { Tone } from "./Badge";

/** A share from 0 to 1. The figure stands beside it, so it is only decoration. */
export function ShareBar({ share, tone = "plain" }: { share: number; tone?: Tone }) {
  return (
    <span class={`bar ${tone}`} aria-hidden="true">
      <i style={{ width: `${100 * Math.min(1, share || 0)}%` }} />
    </span>
  );
}
