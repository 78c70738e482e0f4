import type { ScanCoverage } from "../../api/costs";
import { Notice } from "../../components/Notice";
import { count } from "../../text/numbers";
import { minute } from "../../text/times";

/** Says that a report looked at only the newest calls of the range. */
export function CoverageNotice({ coverage }: { coverage: ScanCoverage }) {
  if (coverage.complete) return null;
  return (
    <Notice tone="warn">
      <strong>
        This covers the newest {count(coverage.examined_calls)} of {count(coverage.total_calls)} calls
        {coverage.examined_from && `, from ${minute(coverage.examined_from)} on`}.
      </strong>{" "}
      Choose an earlier time range to see the rest.
    </Notice>
  );
}
