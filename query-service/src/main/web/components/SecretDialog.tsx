import { CopyableText } from "./CopyableText";
import { Dialog } from "./Dialog";

export function SecretDialog({ title, secret, onClose }: { title: string; secret: string; onClose(): void }) {
  return (
    <Dialog title={title} onClose={onClose}>
      <p>Copy it now. It is not shown again.</p>
      <CopyableText text={secret} />
      <div class="row end">
        <button type="button" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
