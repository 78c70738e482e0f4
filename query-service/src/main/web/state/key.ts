import { loadPreference, savePreference } from "./preferences";
import { Store } from "./store";

interface Credentials {
  key: string | null;
  /** Why the last key was dropped, if the server refused it. */
  refusal?: string | undefined;
}

export const credentials = new Store<Credentials>({ key: loadPreference("key") });

export function signIn(key: string): void {
  // Anything else cannot be sent in a header.
  if (!/^[\x20-\x7e]+$/.test(key)) {
    signOut("That is not a key: a key has only plain letters, digits and punctuation.");
    return;
  }
  savePreference("key", key);
  credentials.set({ key });
}

export function signOut(refusal?: string): void {
  savePreference("key", null);
  credentials.set({ key: null, refusal });
}

/** A sign-in link has the key in its fragment, which no server sees. It is taken out of the address at once. */
export function takeKeyFromLink(): void {
  const take = () => {
    const key = new URLSearchParams(location.hash.slice(1)).get("key");
    if (key) {
      history.replaceState(null, "", location.pathname + location.search);
      signIn(key);
    }
  };
  take();
  addEventListener("hashchange", take);
  // Other tabs follow, so that signing out leaves none of them open.
  addEventListener("storage", () => {
    if (loadPreference("key") !== credentials.value.key) credentials.set({ key: loadPreference("key") });
  });
}
