import { useMemo } from "preact/hooks";
import type { TraceWithSpans } from "../../api/traces";
import { useRoute } from "../../state/route";
import { SpanPanel } from "./SpanPanel";
import { TraceHeader } from "./TraceHeader";
import { TracePanel } from "./TracePanel";
import { buildSpanTree } from "./tree";
import { Waterfall } from "./Waterfall";

export function TraceView({ trace }: { trace: TraceWithSpans }) {
  const tree = useMemo(() => buildSpanTree(trace.spans), [trace.spans]);
  const spanId = useRoute().param("span");
  const selected = tree.nodes.find(({ span }) => span.span_id === spanId);
  return (
    <>
      <TraceHeader trace={trace} />
      <div class="split">
        <Waterfall tree={tree} selected={selected} />
        {selected ? <SpanPanel key={spanId} trace={trace} node={selected} /> : <TracePanel trace={trace} tree={tree} />}
      </div>
    </>
  );
}
