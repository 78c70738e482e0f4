import { Card } from "../../components/Card";
import { CopyableText } from "../../components/CopyableText";
import { Tabs } from "../../components/Tabs";
import { linkTo, linkWith, useRoute } from "../../state/route";
import { useViewer } from "../../state/viewer";
import { SETUP_GUIDES } from "./setupGuides";

export function Instructions() {
  const { project, can } = useViewer();
  const chosen = useRoute().param("sdk");
  const guide = SETUP_GUIDES.find(({ id }) => id === chosen) ?? SETUP_GUIDES[0];
  return (
    <Card>
      <div class="instructions">
        <Tabs label="SDK" tabs={SETUP_GUIDES} current={guide.id} href={(sdk) => linkWith({ sdk })} />
        <div class="stack">
          <h2>{guide.title}</h2>
          {guide.steps({ origin: location.origin, project }).map(({ text, code }) => (
            <div key={code}>
              <p>{text}</p>
              <CopyableText text={code} />
            </div>
          ))}
          <small class="muted">
            <code>$SPANLEDGER_KEY</code> is a key with the role “ingest”.{" "}
            {can("manage:keys") ? <a href={linkTo("/settings/keys")}>Create one</a> : "An admin can create one"}. A
            server on loopback takes traces for the project “default” without any.
          </small>
        </div>
      </div>
    </Card>
  );
}
