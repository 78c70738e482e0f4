import type { Trace } from "../../api/traces";
import { EmptyState } from "../../components/EmptyState";
import { ShowMoreList } from "../../components/ShowMoreList";
import { linkWith } from "../../state/route";
import { duration, exactMoney, plural } from "../../text/numbers";
import { CallCost } from "./CallCost";
import type { Tree } from "./tree";

/** Every counted call of a trace. */
export function TraceCosts({ trace, tree }: { trace: Trace; tree: Tree }) {
  const calls = tree.nodes.filter(({ span }) => span.counted);
  if (calls.length === 0) return <EmptyState title="No model calls" />;
  return (
    <>
      <p>
        <strong class="figure">{exactMoney(trace.cost?.amount)}</strong>{" "}
        <span class="muted">for {plural(calls.length, "call")}</span>
      </p>
      <ShowMoreList items={calls}>
        {(shown) =>
          shown.map(({ span, offset }) => (
            <div class="entry" key={span.span_id}>
              <div class="row nowrap spread">
                <a class="cut" href={linkWith({ span: span.span_id })}>
                  {span.model ?? span.name}
                </a>
                <small class="muted">+{duration(offset)}</small>
              </div>
              <CallCost span={span} />
            </div>
          ))
        }
      </ShowMoreList>
    </>
  );
}
