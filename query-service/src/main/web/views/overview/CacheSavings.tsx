import type { Figures } from "../../api/costs";
import { Card } from "../../components/Card";
import { FactList } from "../../components/FactList";
import { ShareBar } from "../../components/ShareBar";
import { compact, money, percent } from "../../text/numbers";

export function CacheSavings({ figures: { tokens, total_cost } }: { figures: Figures }) {
  const saved = total_cost?.cache_savings;
  const share = tokens.prompt > 0 ? tokens.cache_read / tokens.prompt : 0;
  return (
    <Card title="Prompt caching">
      <div class="stack">
        {saved != null && (
          <p>
            <strong class="figure">{money(Math.abs(saved))}</strong>{" "}
            <span class="muted">
              {saved < 0 ? "lost: writes cost more than reads saved" : "saved, against the full input price"}
            </span>
          </p>
        )}
        <div>
          <p>{percent(100 * share)} of input tokens came from the cache</p>
          <ShareBar share={share} tone="good" />
        </div>
        <FactList
          facts={{
            Input: compact(tokens.prompt),
            "Cache reads": compact(tokens.cache_read),
            "Cache writes": compact(tokens.cache_write),
          }}
        />
      </div>
    </Card>
  );
}
