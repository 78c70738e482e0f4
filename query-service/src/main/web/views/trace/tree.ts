import type { Span } from "../../api/traces";
import { preciseMillis } from "../../text/times";

/** A span's place in its trace. The amounts are those of the counted calls at and beneath it. */
export interface Node {
  span: Span;
  parent: Node | null;
  depth: number;
  /** How many nodes are beneath it. They follow it directly. */
  descendants: number;
  /** Milliseconds since the start of the trace. */
  offset: number;
  tokens: number;
  cost: number;
  unpriced: number;
  estimated: number;
}

export interface Tree {
  nodes: Node[];
  millis: number;
}

/** Each span once, depth first and by start. It has no recursion, and takes missing parents and cycles. */
export function buildSpanTree(spans: Span[]): Tree {
  const timed = spans
    .map((span) => ({ span, start: preciseMillis(span.start_time) }))
    .sort((a, b) => a.start - b.start);
  const origin = timed[0]?.start ?? 0;
  const ids = new Set(spans.map((span) => span.span_id));
  const children = new Map<string | null, typeof timed>();
  for (const one of timed) {
    const { parent_span_id } = one.span;
    const parent = parent_span_id !== null && ids.has(parent_span_id) ? parent_span_id : null;
    const siblings = children.get(parent) ?? [];
    siblings.push(one);
    children.set(parent, siblings);
  }

  const nodes: Node[] = [];
  const placed = new Set<Span>();
  // What no root reaches is in a cycle, and starts a tree of its own.
  for (const root of [...(children.get(null) ?? []), ...timed]) {
    const waiting = [{ ...root, parent: null as Node | null }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { span, start, parent } = next;
      if (placed.has(span)) continue;
      placed.add(span);
      const node: Node = {
        span,
        parent,
        depth: parent ? parent.depth + 1 : 0,
        descendants: 0,
        offset: start - origin,
        tokens: span.counted ? span.usage.total_tokens : 0,
        cost: span.cost?.amount ?? 0,
        unpriced: span.cost?.source === "unpriced" ? 1 : 0,
        estimated: span.cost?.estimated ? 1 : 0,
      };
      nodes.push(node);
      for (const child of (children.get(span.span_id) ?? []).toReversed()) waiting.push({ ...child, parent: node });
    }
  }

  let millis = 0;
  for (const { parent, span, offset, descendants, tokens, cost, unpriced, estimated } of nodes.toReversed()) {
    millis = Math.max(millis, offset + span.duration_ms);
    if (parent) {
      parent.descendants += descendants + 1;
      parent.tokens += tokens;
      parent.cost += cost;
      parent.unpriced += unpriced;
      parent.estimated += estimated;
    }
  }
  return { nodes, millis };
}

/** The nodes that are not beneath a collapsed one. */
export function visibleNodes(nodes: Node[], collapsed: ReadonlySet<string>): Node[] {
  let resume = 0;
  return nodes.filter((node, index) => {
    if (index < resume) return false;
    if (collapsed.has(node.span.span_id)) resume = index + node.descendants + 1;
    return true;
  });
}
