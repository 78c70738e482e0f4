import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../../api/routes";
import type { PollDelay, Query } from "../../api/useQuery";
import { refreshAll } from "../../api/useQuery";
import { ErrorNotice } from "../../components/ErrorNotice";
import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";

interface Job {
  id: string;
  status: Schemas["Repricing"]["status"];
}

interface Props<T> {
  title: string;
  /** Reads the job once it has started, which is when its id is no longer null. */
  useJob(id: string | null, pollDelay: PollDelay<{ data: T }>): Query<{ data: T }>;
  dangerous?: boolean;
  start(values: FormValues): Promise<{ data: T }>;
  outcome(job: T): string;
  /** What the dialog says and asks before the job starts. */
  children: ComponentChildren;
}

/** Starts work that the server does in the background, and follows it to its end. */
export function JobButton<T extends Job>({ title, useJob, dangerous = false, start, outcome, children }: Props<T>) {
  const [asking, setAsking] = useState(false);
  const [id, setId] = useState<string | null>(null);
  const query = useJob(id, ({ data }) => (data.status === "running" ? 700 : null));
  const job = query.result?.data;
  const done = job?.id === id && job?.status === "completed";
  useEffect(() => {
    if (done) refreshAll();
  }, [done]);
  const submit = async (values: FormValues) => {
    setId((await start(values)).data.id);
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
        <FormDialog title={title} action="Start" dangerous={dangerous} submit={submit} onClose={() => setAsking(false)}>
          {children}
        </FormDialog>
      )}
    </div>
  );
}
