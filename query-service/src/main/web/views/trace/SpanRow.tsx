import { Icon, type IconName } from "../../components/Icon";
import { useViewer } from "../../state/viewer";
import { compact, duration, money } from "../../text/numbers";
import type { Node } from "./tree";

export const ROW_HEIGHT = 32;

/** Deeper spans are not indented further, or their names would not fit. */
const MAX_INDENT = 8;

const KINDS: Record<string, IconName> = {
  generation: "generation",
  embedding: "generation",
  agent: "agent",
  chain: "agent",
  tool: "tool",
  retriever: "retriever",
};

interface Props {
  node: Node;
  /** The length of the whole trace. */
  millis: number;
  selected: boolean;
  collapsed: boolean;
  /** Whether it is shown without its parents. */
  flat: boolean;
  onSelect(node: Node): void;
  onToggle(node: Node): void;
}

export function SpanRow({ node, millis, selected, collapsed, flat, onSelect, onToggle }: Props) {
  const { sees } = useViewer();
  const { span, depth } = node;
  const kind = span.status === "error" ? "alert" : (KINDS[span.type] ?? "span");
  const folds = node.descendants > 0 && !flat;
  const share = (part: number) => `${millis > 0 ? (100 * part) / millis : 0}%`;
  const summed = span.counted ? "" : "muted";
  const amount = `${node.estimated > 0 ? "≈" : ""}${money(node.cost)}${node.unpriced > 0 ? "+" : ""}`;
  const cost = node.cost > 0 ? amount : node.unpriced > 0 && "unpriced";
  const click = ({ target }: MouseEvent) =>
    (folds && target instanceof Element && target.closest(".fold") ? onToggle : onSelect)(node);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree keeps the focus, and takes the keys.
    <div
      id={`span-${span.span_id}`}
      class="span-row"
      data-kind={kind}
      role="treeitem"
      aria-level={depth + 1}
      aria-selected={selected}
      aria-expanded={folds ? !collapsed : undefined}
      style={{ height: ROW_HEIGHT }}
      onClick={click}
    >
      <span class="span-name" style={{ paddingLeft: flat ? 0 : 14 * Math.min(depth, MAX_INDENT) }}>
        <span class="fold">{folds && <Icon name="right" />}</span>
        <Icon name={kind} />
        <span class="cut" title={span.name}>
          {span.name}
        </span>
        {span.status === "error" && <span class="unseen">failed</span>}
      </span>
      <span class="track">
        <i style={{ left: share(node.offset), width: share(span.duration_ms) }} />
      </span>
      <span>{duration(span.duration_ms)}</span>
      <span class={`optional ${summed}`}>{node.tokens > 0 && compact(node.tokens)}</span>
      <span class={summed}>{sees("cost") && cost}</span>
    </div>
  );
}
