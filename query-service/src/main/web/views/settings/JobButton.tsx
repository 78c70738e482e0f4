import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Job } from "../../api/admin";
import { type Reply, send } from "../../api/client";
import { path } from "../../api/url";
import { refreshAll, useQuery } from "../../api/useQuery";
import { ErrorNotice } from "../../components/ErrorNotice";
import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";

interface Props {
  title: string;
  route: string;
  dangerous?: boolean;
  body?(values: FormValues): object;
  outcome(job: Job): string;
  /** What the dialog says and asks before the job starts. */
  children: ComponentChildren;
}

/** Starts work that the server does in the background, and follows it to its end. */
export function JobButton({ title, route, dangerous = false, body, outcome, children }: Props) {
  const [asking, setAsking] = useState(false);
  const [id, setId] = useState<string | null>(null);
  const query = useQuery<Reply<Job>>(id && route + path`/${id}`, {}, ({ data }) =>
    data.status === "running" ? 700 : null,
  );
  const job = query.result?.data;
  const done = job?.id === id && job?.status === "completed";
  useEffect(() => {
    if (done) refreshAll();
  }, [done]);
  const start = async (values: FormValues) => {
    setId((await send<Job>("POST", route, body?.(values) ?? {})).id);
    setAsking(false);
  };
  return (
    <div class="row">
      <button
        type="button"
        class="quiet"
        aria-busy={id !== null && !done && !query.error}
        onClick={() => setAsking(true)}
      >
        {title}
      </button>
      <span role="status">{done && outcome(job)}</span>
      <ErrorNotice error={query.error} />
      {asking && (
        <FormDialog title={title} action="Start" dangerous={dangerous} submit={start} onClose={() => setAsking(false)}>
          {children}
        </FormDialog>
      )}
    </div>
  );
}
