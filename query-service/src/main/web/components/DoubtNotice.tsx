import { qualityLink } from "../state/links";
import { type Doubts, describeDoubts } from "../text/doubts";
import { Notice } from "./Notice";

/** Says that the spend on this page may not be the provider's bill. */
export function DoubtNotice({ doubts }: { doubts: Doubts }) {
  const description = describeDoubts(doubts);
  if (!description) return null;
  return (
    <Notice tone="warn">
      <strong>{description}.</strong>{" "}
      {doubts.estimated_calls
        ? "The real spend may differ from what is shown."
        : "The real spend is higher than shown."}{" "}
      <a href={qualityLink()}>See why</a>
    </Notice>
  );
}
