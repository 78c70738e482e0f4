import { send } from "../../api/client";
import type { Schemas } from "../../api/routes";
import { type PollDelay, useQuery } from "../../api/useQuery";
import { Card } from "../../components/Card";
import { Field } from "../../components/Field";
import { plural } from "../../text/numbers";
import { JobButton } from "./JobButton";
import { ProjectScopeField } from "./ProjectScopeField";

function useRepricing(id: string | null, pollDelay: PollDelay<{ data: Schemas["Repricing"] }>) {
  return useQuery(id === null ? null : "/prices/reprice/{id}", { id: id ?? "" }, pollDelay);
}

export function Repricing() {
  return (
    <Card
      title="Re-pricing"
      hint="A price or a discount holds for new calls at once. Stored calls keep their cost until they are priced anew."
    >
      <JobButton
        title="Re-price stored calls"
        useJob={useRepricing}
        outcome={(job) => `Done: ${plural(job.calls_changed, "call")} changed.`}
        start={(values) =>
          send(
            "post",
            "/prices/reprice",
            {},
            {
              project_id: values.text("project_id"),
              from: values.text("from"),
              to: values.text("to"),
            },
          )
        }
      >
        <ProjectScopeField />
        <div class="fields">
          <Field label="From" name="from" type="date" hint="Optional, in UTC" />
          <Field label="Before" name="to" type="date" hint="Optional, in UTC" />
        </div>
      </JobButton>
    </Card>
  );
}
