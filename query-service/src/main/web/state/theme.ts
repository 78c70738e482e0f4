import { loadPreference, savePreference } from "./preferences";
import { Store } from "./store";

type Theme = "light" | "dark";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const ofSystem = (): Theme => (systemIsDark.matches ? "dark" : "light");

export const theme = new Store<Theme>(ofSystem());

function show(next: Theme): void {
  document.documentElement.dataset.theme = next;
  theme.set(next);
}

export function applyTheme(): void {
  const apply = () => {
    const chosen = loadPreference("theme");
    show(chosen === "light" || chosen === "dark" ? chosen : ofSystem());
  };
  apply();
  systemIsDark.addEventListener("change", apply);
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const next = theme.value === "dark" ? "light" : "dark";
  savePreference("theme", next === ofSystem() ? null : next);
  show(next);
}
