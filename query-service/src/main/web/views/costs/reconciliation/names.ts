import type { Cause, Invoice } from "../../../api/invoices";
import type { Tone } from "../../../components/Badge";

export const PROVIDERS = {
  openai: "OpenAI",
  anthropic: "Anthropic",
  openrouter: "OpenRouter",
  bedrock: "Amazon Bedrock",
  azure: "Azure",
  google: "Google Cloud",
} as const;

const TITLES: ReadonlyMap<string, string> = new Map(Object.entries(PROVIDERS));

export const providerTitle = (provider: string): string => TITLES.get(provider) ?? provider;

export const KINDS: Record<Invoice["kind"], string> = {
  cost: "Cost",
  usage: "Usage",
  embeddings_usage: "Usage of embeddings",
};

export const CAUSES: Record<Cause, { title: string; tone: Tone }> = {
  matched: { title: "Matches", tone: "good" },
  untraced_usage: { title: "Billed, not traced", tone: "bad" },
  price_difference: { title: "Different price", tone: "warn" },
  not_billed: { title: "Traced, not billed", tone: "warn" },
  other_charge: { title: "Other charge", tone: "plain" },
  unexplained: { title: "Unexplained", tone: "bad" },
};
