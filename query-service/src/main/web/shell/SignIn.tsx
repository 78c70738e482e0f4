import { Field } from "../components/Field";
import { onSubmit } from "../components/form";
import { Notice } from "../components/Notice";
import { signIn } from "../state/key";

export function SignIn({ refusal }: { refusal: string | undefined }) {
  return (
    <main class="alone">
      <form class="card stack" onSubmit={onSubmit((values) => signIn(values.text("key") ?? ""))}>
        <img src="/assets/icon.svg" alt="" width={40} height={40} />
        <h1>Sign in to Spanledger</h1>
        <p class="muted">
          Open the link that <code>./spanledger up</code> printed, or paste a key.
        </p>
        <Field label="Key" name="key" type="password" autocomplete="current-password" required autofocus />
        {refusal && <Notice tone="bad">{refusal}</Notice>}
        <button type="submit">Sign in</button>
        <small class="muted">The key stays in this browser until you sign out.</small>
      </form>
    </main>
  );
}
