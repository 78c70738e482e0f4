import type { Me, Project } from "../api/admin";
import { useQuery } from "../api/useQuery";
import { loadPreference } from "../state/preferences";

/** The project to open: the one picked last, else one that is in use, else any. Undefined while that is not known. */
export function useFirstProject(me: Me | undefined, projects: Project[] | undefined): string | undefined {
  const ids = projects?.map((project) => project.id) ?? [];
  const last = ids.find((id) => id === loadPreference("project"));
  const open = me !== undefined && ids.length > 1 && last === undefined;
  const byTraces = open && me.permissions.includes("read:traces");
  const byCost = open && !byTraces && me.permissions.includes("read:costs");
  const newest = useQuery(byTraces ? "/traces" : null, {
    limit: 1,
    fields: ["project_id"],
  });
  const mostExpensive = useQuery(byCost ? "/costs/attribution" : null, {
    attribute_by: "project",
    limit: 1,
    from: "now-30d",
  });
  if (!me || !projects || newest.pending || mostExpensive.pending) return undefined;
  const inUse = newest.result?.data[0]?.project_id ?? mostExpensive.result?.data.attribution[0]?.dimension;
  return last ?? inUse ?? ids[0] ?? me.projects.find((id) => id !== "*") ?? "default";
}
