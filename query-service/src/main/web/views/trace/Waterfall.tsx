import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { EmptyState } from "../../components/EmptyState";
import { SearchBox } from "../../components/SearchBox";
import { linkWith, navigate, useRoute } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { duration, plural } from "../../text/numbers";
import { ROW_HEIGHT, SpanRow } from "./SpanRow";
import { type Node, type Tree, visibleNodes } from "./tree";
import { useVisibleRows } from "./useVisibleRows";

const select = (node: Node | undefined, how?: "replace") =>
  node && navigate(linkWith({ span: node.span.span_id }), how);

/** The spans of a trace as a tree over time. Only the rows in view exist, however many spans there are. */
export function Waterfall({ tree, selected }: { tree: Tree; selected: Node | undefined }) {
  const { sees } = useViewer();
  const find = useRoute().param("find")?.toLowerCase();
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(
    () =>
      find
        ? tree.nodes.filter(({ span }) => `${span.name} ${span.type} ${span.model ?? ""}`.toLowerCase().includes(find))
        : visibleNodes(tree.nodes, collapsed),
    [tree, collapsed, find],
  );
  const failed = useMemo(() => tree.nodes.filter(({ span }) => span.status === "error"), [tree]);
  const position = useMemo(() => (selected ? rows.indexOf(selected) : -1), [rows, selected]);
  const { scroller, first, end, fit, reveal } = useVisibleRows(rows.length, ROW_HEIGHT);

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new selection scrolls.
  useLayoutEffect(() => {
    if (position >= 0) reveal(position);
  }, [selected?.span.span_id, position >= 0]);

  const toggle = ({ span: { span_id } }: Node) => {
    const next = new Set(collapsed);
    if (!next.delete(span_id)) next.add(span_id);
    setCollapsed(next);
  };
  const nextError = () => {
    setCollapsed(new Set());
    select(failed[((selected ? failed.indexOf(selected) : -1) + 1) % failed.length]);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const go = (row: number) => select(rows[Math.max(0, Math.min(rows.length - 1, row))], "replace");
    const isFolded = selected !== undefined && collapsed.has(selected.span.span_id);
    const act = {
      ArrowDown: () => go(position + 1),
      ArrowUp: () => go(position - 1),
      PageDown: () => go(position + fit),
      PageUp: () => go(position - fit),
      Home: () => go(0),
      End: () => go(rows.length),
      ArrowRight: () => (isFolded ? toggle(selected) : go(position + 1)),
      ArrowLeft: () =>
        selected?.descendants && !isFolded ? toggle(selected) : select(selected?.parent ?? undefined, "replace"),
      Escape: () => navigate(linkWith({ span: null }), "replace"),
    }[event.key];
    if (act && !event.altKey && !event.metaKey) {
      event.preventDefault();
      act();
    }
  };

  return (
    <section class="card waterfall" aria-label="Waterfall">
      <div class="row">
        <SearchBox param="find" label={`Find among ${plural(tree.nodes.length, "span")}`} />
        {failed.length > 0 && (
          <button type="button" class="quiet" onClick={nextError}>
            Next error<span class="badge bad">{failed.length}</span>
          </button>
        )}
      </div>
      <div class="span-row heading" aria-hidden="true">
        <span>Span</span>
        <span class="row spread track">
          <span>0</span>
          <span>{duration(tree.millis)}</span>
        </span>
        <span>Time</span>
        <span class="optional">Tokens</span>
        <span>{sees("cost") && "Cost"}</span>
      </div>
      {rows.length === 0 && <EmptyState title="No span has that in its name, type or model" />}
      <div
        ref={scroller}
        class="spans"
        role="tree"
        aria-label="Spans"
        tabIndex={0}
        onKeyDown={onKeyDown}
        aria-activedescendant={selected && `span-${selected.span.span_id}`}
      >
        <div style={{ height: rows.length * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}>
          {rows.slice(first, end).map((node) => (
            <SpanRow
              key={node.span.span_id}
              node={node}
              millis={tree.millis}
              selected={node === selected}
              flat={!!find}
              collapsed={collapsed.has(node.span.span_id)}
              onSelect={select}
              onToggle={toggle}
            />
          ))}
        </div>
      </div>
    </section>
  );
}
