import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { SpanContents, TraceWithSpans } from "../../api/traces";
import { useQuery } from "../../api/useQuery";
import { Badge } from "../../components/Badge";
import { FactList } from "../../components/FactList";
import { Icon } from "../../components/Icon";
import { QueryResult } from "../../components/QueryResult";
import { linkWith } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { count, duration } from "../../text/numbers";
import { CallCost } from "./CallCost";
import { DetailPanel } from "./DetailPanel";
import { FailureNotice } from "./FailureNotice";
import { FeedbackList } from "./FeedbackList";
import { Logs } from "./Logs";
import { SpanAttributes } from "./SpanAttributes";
import { SpanEvents } from "./SpanEvents";
import { SpanMessages } from "./SpanMessages";
import type { Node } from "./tree";

/** A span that an arrow key only passes is not asked for. */
const DEBOUNCE_MILLIS = 80;

export function SpanPanel({ trace, node: { span, offset } }: { trace: TraceWithSpans; node: Node }) {
  const { sees } = useViewer();
  const [settled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), DEBOUNCE_MILLIS);
    return () => clearTimeout(timer);
  }, []);
  const contents = useQuery(settled ? "/project/{project}/otel/spans/{trace}/{span}" : null, {
    project: trace.project_id,
    trace: trace.trace_id,
    span: span.span_id,
    includeMessages: true,
  });
  const loaded = (draw: (result: SpanContents) => ComponentChildren) => (
    <QueryResult query={contents}>{draw}</QueryResult>
  );
  const evaluations = trace.evaluations.filter(({ span_id }) => span_id === span.span_id);
  const { usage, latency } = span;
  return (
    <DetailPanel
      label="Span"
      tabs={[
        { id: "messages", title: "Messages", content: loaded((result) => <SpanMessages contents={result} />) },
        sees("cost") &&
          (span.counted || usage.total_tokens > 0) && { id: "cost", title: "Cost", content: <CallCost span={span} /> },
        { id: "attributes", title: "Attributes", content: loaded((result) => <SpanAttributes contents={result} />) },
        {
          id: "events",
          title: "Events",
          count: contents.result?.events?.length,
          content: loaded((result) => <SpanEvents contents={result} />),
        },
        { id: "logs", title: "Logs", content: <Logs trace={trace} spanId={span.span_id} /> },
        evaluations.length > 0 && {
          id: "feedback",
          title: "Feedback",
          count: evaluations.length,
          content: <FeedbackList evaluations={evaluations} feedback={[]} />,
        },
      ]}
    >
      <div class="row nowrap">
        <h2 class="cut" title={span.name}>
          {span.name}
        </h2>
        <Badge>{span.type}</Badge>
        <a class="button quiet pushed" href={linkWith({ span: null, cursor: null })}>
          <Icon name="left" />
          Whole trace
        </a>
      </div>
      <FactList
        facts={{
          Starts: `+${duration(offset)}`,
          Duration: duration(span.duration_ms),
          "First token": latency.first_token_ms !== null && duration(latency.first_token_ms),
          Tokens: usage.total_tokens > 0 && `${count(usage.prompt_tokens)} in, ${count(usage.completion_tokens)} out`,
          Model: span.model,
          Finish: span.output?.finish_reason,
        }}
      />
      <FailureNotice failure={span.output?.error} />
    </DetailPanel>
  );
}
