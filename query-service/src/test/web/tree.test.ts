import assert from "node:assert/strict";
import { test } from "node:test";
import type { Span } from "../../main/web/api/traces";
import { buildSpanTree, visibleNodes } from "../../main/web/views/trace/tree";
import { cost, NO_USAGE, span } from "./spans";

const outline = (spans: Span[]) => buildSpanTree(spans).nodes.map((node) => "-".repeat(node.depth) + node.span.span_id);

const FAMILY = [span("c", "a", 130), span("d", "b", 150), span("a", null, 100), span("b", "a", 110)];

test("spans are listed depth first, and siblings by their start", () => {
  assert.deepEqual(outline(FAMILY), ["a", "-b", "--d", "-c"]);
});

test("offsets count from the first start, and the trace lasts until the last end", () => {
  const { nodes, millis } = buildSpanTree(FAMILY);
  assert.deepEqual(
    nodes.map((node) => node.offset),
    [0, 10, 50, 30],
  );
  assert.equal(millis, 60);
  assert.deepEqual(buildSpanTree([]), { nodes: [], millis: 0 });
});

test("a span with a missing parent, or in a cycle, is listed once", () => {
  const spans = [span("orphan", "gone", 0), span("x", "y", 1), span("y", "x", 2), span("self", "self", 3)];
  assert.deepEqual(outline(spans), ["orphan", "x", "-y", "self"]);
});

test("a very deep trace does not overflow the stack", () => {
  const chain = Array.from({ length: 30_000 }, (_, index) => span(`${index}`, `${index - 1}`, index));
  assert.equal(buildSpanTree(chain).nodes[0]?.descendants, 29_999);
});

test("a node sums only the counted calls at and below it", () => {
  const usage = { ...NO_USAGE, total_tokens: 100 };
  const [root] = buildSpanTree([
    span("agent", null, 0, { usage }),
    span("priced", "agent", 1, { usage, counted: true, cost: cost({ amount: 0.25 }) }),
    span("unpriced", "priced", 2, { usage, counted: true, cost: cost({ source: "unpriced" }) }),
  ]).nodes;
  assert.deepEqual([root?.tokens, root?.cost, root?.unpriced], [200, 0.25, 1]);
});

test("a collapsed span hides its descendants, and no sibling", () => {
  const { nodes } = buildSpanTree(FAMILY);
  const shown = (...collapsed: string[]) => visibleNodes(nodes, new Set(collapsed)).map((node) => node.span.span_id);
  assert.deepEqual(shown("b"), ["a", "b", "c"]);
  assert.deepEqual(shown("a", "b"), ["a"]);
});
