import { send } from "../../api/client";
import { useQuery } from "../../api/useQuery";
import { DeleteButton } from "../../components/DeleteButton";
import { FactList } from "../../components/FactList";
import { Money } from "../../components/Money";
import { PageHeader } from "../../components/PageHeader";
import { QueryResult } from "../../components/QueryResult";
import { Time } from "../../components/Time";
import { tracesLink } from "../../state/links";
import { ALL_TIME } from "../../state/range";
import { linkTo, navigate } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { count, duration } from "../../text/numbers";
import { SessionChat } from "./SessionChat";

export function SessionPage({ id }: { id: string }) {
  const { project, can, sees } = useViewer();
  const query = useQuery("/project/{project}/otel/sessions/{session}", { project, session: id });
  return (
    <div class="stack reading">
      <PageHeader title={id} parent={{ title: "Sessions", href: linkTo("/sessions") }}>
        {can("delete:traces") && query.result && (
          <DeleteButton
            what="this session"
            remove={() => send("delete", "/project/{project}/otel/sessions", { project }, { session_ids: [id] })}
            onDone={() => navigate(linkTo("/sessions"), "replace")}
          >
            <p>All of its traces are removed for good. What they cost stays in the totals.</p>
          </DeleteButton>
        )}
      </PageHeader>
      <QueryResult query={query}>
        {(session) => (
          <>
            <FactList
              facts={{
                Started: <Time at={session.start_time} />,
                Duration: duration(Date.parse(session.end_time) - Date.parse(session.start_time)),
                Traces: <a href={linkTo("/traces", { session_id: id, ...ALL_TIME })}>{count(session.trace_count)}</a>,
                Tokens: count(session.total_tokens),
                Cost: sees("cost") && <Money amount={session.total_cost} doubts={session} />,
                User: session.user_id && <a href={tracesLink("user", session.user_id)}>{session.user_id}</a>,
                Environment: session.environment,
              }}
            />
            <SessionChat id={id} traces={session.traces} />
          </>
        )}
      </QueryResult>
    </div>
  );
}
