/** Light and dark. The page follows the system until the button says otherwise. */
import { find } from "./dom.ts";

const KEY = "clearc-playground-theme";

export function setUpTheme(): void {
  const { dataset } = document.documentElement;
  const systemTheme = (): string =>
    matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  withStorage((storage) => dataset.theme = storage.getItem(KEY) ?? "");
  find("theme", HTMLButtonElement).addEventListener("click", () => {
    const wanted = (dataset.theme || systemTheme()) === "dark" ? "light" : "dark";
    const theme = dataset.theme = wanted === systemTheme() ? "" : wanted;
    withStorage((storage) => storage.setItem(KEY, theme));
  });
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // Where a browser refuses storage, the choice lasts as long as the page.
  }
}
