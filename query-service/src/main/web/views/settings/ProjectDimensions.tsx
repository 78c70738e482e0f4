import type { Project } from "../../api/admin";
import { useQuery } from "../../api/useQuery";
import { count } from "../../text/numbers";

const POLL_MILLIS = 2_000;

/** A project's own dimensions, and how far they have been filled in. */
export function ProjectDimensions({ project }: { project: Project }) {
  const latest = useQuery(project.dimension_backfill ? "/projects/{id}" : null, { id: project.id }, ({ data }) =>
    data.dimension_backfill ? POLL_MILLIS : null,
  );
  const backfill = (latest.result?.data ?? project).dimension_backfill;
  return (
    <>
      <span class="cut">{project.dimensions.map(({ name }) => name).join(", ") || "None"}</span>
      {backfill && (
        <small class="muted cut" role="status">
          Filling in
          {backfill.traces_total !== null &&
            `: ${count(backfill.traces_done)} of ${count(backfill.traces_total)} traces`}
        </small>
      )}
    </>
  );
}
