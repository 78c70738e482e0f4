import type { ComponentChildren } from "preact";
import { useAction } from "../api/useAction";
import { Dialog } from "./Dialog";
import { ErrorNotice } from "./ErrorNotice";
import { type FormValues, onSubmit } from "./form";

interface Props {
  title: string;
  /** The title of the button. */
  action: string;
  dangerous?: boolean;
  /** What it throws is shown, and the form stays as it was filled. */
  submit(values: FormValues): unknown;
  onClose(): void;
  children: ComponentChildren;
}

export function FormDialog({ title, action, dangerous, submit, onClose, children }: Props) {
  const { busy, error, run } = useAction();
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="stack" onSubmit={onSubmit((values) => busy || run(async () => submit(values)))}>
        {children}
        <ErrorNotice error={error} />
        <div class="row end">
          <button type="button" class="quiet" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" class={dangerous ? "danger" : undefined} aria-busy={busy}>
            {action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
