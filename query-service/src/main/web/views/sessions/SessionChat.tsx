import type { SessionTrace } from "../../api/traces";
import { useQuery } from "../../api/useQuery";
import { Chat } from "../../chat/Chat";
import { NoMessages } from "../../chat/NoMessages";
import { Badge } from "../../components/Badge";
import { Card } from "../../components/Card";
import { Money } from "../../components/Money";
import { QueryResult } from "../../components/QueryResult";
import { Time } from "../../components/Time";
import { traceLink } from "../../state/links";
import { useViewer } from "../../state/viewer";
import { duration } from "../../text/numbers";

/** A session as one conversation, with a line where each trace begins. */
export function SessionChat({ id: session, traces }: { id: string; traces: SessionTrace[] }) {
  const { project, sees } = useViewer();
  const query = useQuery("/project/{project}/otel/sessions/{session}/messages", { project, session });
  const divider = (id: string) => {
    const trace = traces.find(({ trace_id }) => trace_id === id);
    return (
      <>
        <a class="cut" href={traceLink(id)}>
          {trace?.trace_name || id}
        </a>
        {trace?.has_error && <Badge tone="bad">error</Badge>}
        {trace && (
          <span class="optional">
            <Time at={trace.start_time} />
          </span>
        )}
        {trace && <span>{duration(trace.duration_ms)}</span>}
        {trace && sees("cost") && <Money amount={trace.total_cost} doubts={trace} />}
      </>
    );
  };
  return (
    <Card>
      <QueryResult query={query}>
        {({ messages }) => (messages.length > 0 ? <Chat messages={messages} divider={divider} /> : <NoMessages />)}
      </QueryResult>
    </Card>
  );
}
