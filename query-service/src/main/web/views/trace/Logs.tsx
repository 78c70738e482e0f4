import type { Trace } from "../../api/traces";
import { useQuery } from "../../api/useQuery";
import { AttributeList } from "../../components/AttributeList";
import { Badge, type Tone } from "../../components/Badge";
import { Code } from "../../components/Code";
import { CursorPager } from "../../components/CursorPager";
import { EmptyState } from "../../components/EmptyState";
import { QueryResult } from "../../components/QueryResult";
import { Time } from "../../components/Time";
import { useRoute } from "../../state/route";

const TONES: Record<string, Tone> = { WARN: "warn", ERROR: "bad", FATAL: "bad" };

export function Logs({ trace, spanId }: { trace: Trace; spanId?: string }) {
  const query = useQuery("/logs", {
    project_id: trace.project_id,
    trace_id: trace.trace_id,
    span_id: spanId,
    sort_order: "asc",
    cursor: useRoute().param("cursor"),
  });
  return (
    <QueryResult query={query}>
      {(page) =>
        page.data.length === 0 ? (
          <EmptyState title="No logs">
            Log records sent over OTLP with this {spanId ? "span" : "trace"}'s id show here.
          </EmptyState>
        ) : (
          <>
            {page.data.map((log, index) => (
              <div class="entry" key={index}>
                <div class="row nowrap">
                  {log.severity && <Badge tone={TONES[log.severity] ?? "plain"}>{log.severity}</Badge>}
                  <b class="cut">{log.event_name}</b>
                  <small class="muted pushed">
                    <Time at={log.timestamp} />
                  </small>
                </div>
                {log.body !== null && <Code value={log.body} />}
                <AttributeList attributes={log.attributes} />
              </div>
            ))}
            <CursorPager page={page} noun="record" />
          </>
        )
      }
    </QueryResult>
  );
}
