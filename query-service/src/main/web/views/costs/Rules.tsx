import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type Reply, send } from "../../api/client";
import type { Rule } from "../../api/costs";
import { path } from "../../api/url";
import { refreshAll, useQuery } from "../../api/useQuery";
import { Badge } from "../../components/Badge";
import { Card } from "../../components/Card";
import { DeleteButton } from "../../components/DeleteButton";
import { EmptyState } from "../../components/EmptyState";
import { Field } from "../../components/Field";
import { FormDialog } from "../../components/FormDialog";
import type { FormValues } from "../../components/form";
import { Icon } from "../../components/Icon";
import { IconButton } from "../../components/IconButton";
import { QueryResult } from "../../components/QueryResult";
import { SecretDialog } from "../../components/SecretDialog";
import { useViewer } from "../../state/viewer";

const SCOPES = { user: "Only the user", team: "Only the team", model: "Only the model", tag: "Only the tag" };

interface Props<T> {
  noun: "budget" | "monitor";
  title: string;
  hint: string;
  /** How a rule stands now. */
  state(rule: T): ComponentChildren;
  /** The form's fields for the terms, and how to read them. */
  fields(rule: T | null): ComponentChildren;
  terms(values: FormValues): object;
}

/** Lists and edits a project's budgets or monitors, which differ only in their terms. */
export function Rules<T extends Rule>({ noun, title, hint, state, fields, terms }: Props<T>) {
  const { project, can } = useViewer();
  const route = `/${noun}s`;
  const query = useQuery<Reply<T[]>>(route, { project_id: project });
  const [editing, setEditing] = useState<{ rule: T | null } | null>(null);
  const [secret, setSecret] = useState<string | null>(null);
  const mayEdit = can("manage:budgets");
  const old = editing?.rule ?? null;
  const listed = (values: string | string[] | undefined) => [values ?? []].flat().join(", ");

  const save = async (values: FormValues) => {
    const scope: Record<string, unknown> = { ...old?.scope };
    for (const name of Object.keys(SCOPES)) {
      // What was not touched is sent back as it came: it may be a list.
      if ((values.text(name) ?? "") !== listed(old?.scope[name])) scope[name] = values.text(name) ?? undefined;
    }
    const body = { name: values.text("name"), webhook_url: values.text("webhook_url"), scope, ...terms(values) };
    const saved = await (old
      ? send<T>("PATCH", route + path`/${old.id}`, body)
      : send<T>("POST", route, { ...body, project_id: project }));
    setEditing(null);
    setSecret(saved.webhook_url ? (saved.webhook_secret ?? null) : null);
    refreshAll();
  };

  const entry = (rule: T) => (
    <li class="entry" key={rule.id}>
      <div class="row">
        <b class="cut">{rule.name}</b>
        {Object.entries(rule.scope).map(([name, values]) => (
          <Badge key={name}>
            {name}: {listed(values)}
          </Badge>
        ))}
        {mayEdit && (
          <div class="row pushed">
            <IconButton icon="edit" label={`Edit ${rule.name}`} onClick={() => setEditing({ rule })} />
            <DeleteButton what={rule.name} route={route + path`/${rule.id}`}>
              <p>It raises no more alerts.</p>
            </DeleteButton>
          </div>
        )}
      </div>
      {state(rule)}
    </li>
  );
  return (
    <Card
      title={title}
      hint={hint}
      actions={
        mayEdit && (
          <button type="button" class="quiet" onClick={() => setEditing({ rule: null })}>
            <Icon name="plus" />
            New {noun}
          </button>
        )
      }
    >
      <QueryResult query={query}>
        {({ data }) =>
          data.length === 0 ? <EmptyState title={`No ${noun}s`} /> : <ul class="rules">{data.map(entry)}</ul>
        }
      </QueryResult>
      {editing && (
        <FormDialog
          title={`${old ? "Edit" : "New"} ${noun}`}
          action="Save"
          submit={save}
          onClose={() => setEditing(null)}
        >
          <Field label="Name" name="name" required maxLength={200} initial={old?.name} />
          <div class="fields">
            {fields(old)}
            {Object.entries(SCOPES).map(([name, label]) => (
              <Field key={name} label={label} name={name} placeholder="Any" initial={listed(old?.scope[name])} />
            ))}
          </div>
          <Field
            label="Webhook"
            name="webhook_url"
            type="url"
            placeholder="https://"
            hint="Optional. Each alert is posted there."
            initial={old?.webhook_url}
          />
        </FormDialog>
      )}
      {secret && <SecretDialog title="The webhook's signing secret" secret={secret} onClose={() => setSecret(null)} />}
    </Card>
  );
}
