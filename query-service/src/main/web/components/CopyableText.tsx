import { CopyButton } from "./CopyButton";

/** Text that is there to be copied. */
export function CopyableText({ text }: { text: string }) {
  return (
    <div class="snippet">
      <pre>{text}</pre>
      <CopyButton text={text} />
    </div>
  );
}
