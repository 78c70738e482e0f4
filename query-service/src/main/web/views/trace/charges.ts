import type { Span } from "../../api/traces";
import { TOKEN_TYPES } from "../../text/tokenTypes";

/** One line of a call's bill. */
export interface Charge {
  title: string;
  tokens: number;
  perMillion: number | undefined;
}

/** A bucket's count includes its parts, and each part is charged apart, so the lines have what is left of each. */
export function chargesOf({ usage, cost }: Span): Charge[] {
  const counts: Record<string, number> = {
    ...cost?.other_tokens,
    input: usage.prompt_tokens,
    output: usage.completion_tokens,
    cache_read: usage.cache_read_tokens,
    cache_write: usage.cache_write_tokens,
    reasoning: usage.reasoning_tokens,
  };
  return TOKEN_TYPES.map(({ key, title }) => ({
    title,
    tokens: TOKEN_TYPES.filter(({ partOf }) => partOf === key).reduce(
      (left, part) => left - (counts[part.key] ?? 0),
      counts[key] ?? 0,
    ),
    perMillion: cost?.per_million?.[key],
  })).filter(({ tokens }) => tokens > 0);
}
