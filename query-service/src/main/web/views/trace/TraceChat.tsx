import type { Trace } from "../../api/traces";
import { useQuery } from "../../api/useQuery";
import { Chat } from "../../chat/Chat";
import { NoMessages } from "../../chat/NoMessages";
import { QueryResult } from "../../components/QueryResult";
import { useVisitState } from "../../state/history";
import { count } from "../../text/numbers";

const PAGE = 100;

/** One page of a trace's messages, and on request the pages after it. */
export function TraceChat({ trace, offset = 0 }: { trace: Trace; offset?: number }) {
  const query = useQuery("/project/{project}/otel/traces/{trace}/messages", {
    project: trace.project_id,
    trace: trace.trace_id,
    offset,
    limit: PAGE,
  });
  const [goesOn, setGoesOn] = useVisitState(`messages of ${trace.trace_id} after ${offset}`, false);
  const next = query.result?.pagination?.next_offset;
  const total = query.result?.pagination?.total;
  const more = (
    <div class="row more">
      <button type="button" class="quiet" onClick={() => setGoesOn(true)}>
        Show more
      </button>
      {next && total && (
        <small class="muted">
          {count(next)} of {count(total)}
        </small>
      )}
    </div>
  );

  return (
    <>
      <QueryResult query={query}>
        {({ messages }) => (messages.length > 0 ? <Chat messages={messages} /> : offset === 0 && <NoMessages />)}
      </QueryResult>
      {next && (goesOn ? <TraceChat trace={trace} offset={next} /> : more)}
    </>
  );
}
