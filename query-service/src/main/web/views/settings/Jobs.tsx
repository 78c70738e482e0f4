import type { BackgroundJob } from "../../api/admin";
import { Badge } from "../../components/Badge";
import { Card } from "../../components/Card";
import { Table } from "../../components/Table";
import { Time } from "../../components/Time";
import { NONE } from "../../text/numbers";

export function Jobs({ jobs }: { jobs: BackgroundJob[] }) {
  const name = (job: BackgroundJob) => (
    <>
      {job.name} {job.failed && <Badge tone="bad">failed</Badge>}
    </>
  );
  const lastError = ({ last_error, last_failure_at }: BackgroundJob) =>
    last_error === null ? (
      NONE
    ) : (
      <>
        {last_error}
        <small class="muted cut">
          <Time at={last_failure_at} />
        </small>
      </>
    );
  return (
    <Card title="Jobs" hint="The server's background work. A job that fails is tried again.">
      <Table
        label="Jobs"
        rows={jobs.toSorted((a, b) => Number(b.failed) - Number(a.failed))}
        rowKey={(job) => job.name}
        columns={[
          { title: "Job", cell: name },
          { title: "Last success", optional: true, cell: (job) => <Time at={job.last_success_at} /> },
          { title: "Last error", kind: "wrap", cell: lastError },
          { title: "Next run", optional: true, cell: (job) => <Time at={job.next_run_at} /> },
        ]}
      />
    </Card>
  );
}
