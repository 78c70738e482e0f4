import { loadPreference, savePreference } from "./preferences";
import { Store } from "./store";

export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The time zone that this browser's user prefers to that of the project. */
export const chosenZone = new Store(loadPreference("zone"));

export function chooseZone(name: string | null): void {
  savePreference("zone", name);
  chosenZone.set(name);
}

/** The first of the names that this browser knows. */
export function usableZone(...names: (string | null | undefined)[]): string {
  return names.find((name): name is string => !!name && isKnown(name)) ?? "UTC";
}

function isKnown(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en-US", { timeZone });
    return true;
  } catch {
    return false;
  }
}
