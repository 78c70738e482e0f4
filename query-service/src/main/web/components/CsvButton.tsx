import { createContext } from "preact";
import { useAction } from "../api/useAction";
import { toCsv } from "../text/csv";
import { download } from "../text/download";
import { ErrorNotice } from "./ErrorNotice";
import { Icon } from "./Icon";

/** Within a provider of true, every table has a {@link CsvButton}. */
export const TablesDownload = createContext(false);

/** The rows as the API gave them, or a way to get all of them where only some are shown. */
export type CsvRows = readonly unknown[] | (() => Promise<readonly unknown[]>);

export function CsvButton({ name, rows }: { name: string; rows: CsvRows }) {
  const { busy, error, run } = useAction();
  const save = async () => {
    const csv = toCsv(typeof rows === "function" ? await rows() : rows);
    download(new Blob([csv], { type: "text/csv" }), `${name.toLowerCase().replace(/\W+/g, "-")}.csv`);
  };
  return (
    <div class="csv">
      <ErrorNotice error={error} />
      <button
        type="button"
        class="bare"
        aria-busy={busy}
        aria-label={`Download CSV: ${name}`}
        onClick={() => run(save)}
      >
        <Icon name="download" />
        CSV
      </button>
    </div>
  );
}
