import { API, request, send } from "../api/client";
import type { ExportJob } from "../api/traces";
import { useAction } from "../api/useAction";
import { useQuery } from "../api/useQuery";
import { download } from "../text/download";
import { plural } from "../text/numbers";
import { Dialog } from "./Dialog";
import { ErrorNotice } from "./ErrorNotice";
import { Notice } from "./Notice";
import { QueryResult } from "./QueryResult";

export function ExportProgress({ id, noun, onClose }: { id: string; noun: string; onClose(): void }) {
  const job = useQuery("/export/jobs/{id}", { id }, ({ data }) => (data.status === "processing" ? 700 : null));
  const { busy, error, run } = useAction();
  // The file needs the key in a header, which a link cannot send.
  const save = async (url: string, name: string) => {
    const { pathname, search } = new URL(url, location.href);
    download(await (await request(pathname.slice(API.length) + search)).blob(), name);
  };
  const body = ({ status, progress, record_count, download_url, file_name, warnings, error: reason }: ExportJob) => {
    if (status === "processing") {
      return (
        <>
          <progress value={progress ?? 0} aria-label="Exported so far" />
          <div class="row end">
            <button
              type="button"
              class="quiet"
              onClick={() => run(() => send("delete", "/export/jobs/{id}", { id }).then(onClose))}
            >
              Cancel the export
            </button>
          </div>
        </>
      );
    }
    if (status !== "completed" || !download_url)
      return <Notice tone="bad">{reason ?? `The export is ${status}.`}</Notice>;
    return (
      <>
        <Notice tone="good">The file has {plural(record_count, noun)}.</Notice>
        {warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            {warning}
          </Notice>
        ))}
        <div class="row end">
          <button type="button" aria-busy={busy} onClick={() => run(() => save(download_url, file_name))}>
            Download
          </button>
        </div>
      </>
    );
  };
  return (
    <Dialog title={`Export ${noun}s`} onClose={onClose}>
      <QueryResult query={job}>{({ data }) => body(data)}</QueryResult>
      <ErrorNotice error={error} />
    </Dialog>
  );
}
