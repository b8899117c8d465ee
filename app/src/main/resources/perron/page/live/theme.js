import { slot } from "./notices.js";

const THEME = "perron-theme";

/** The page is light or dark as the system is, until the user chooses the other. */
export function offerThemes() {
  const { dataset } = document.documentElement;
  dataset.theme = localStorage.getItem(THEME) ?? "";
  slot("theme").addEventListener("click", () => {
    const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    dataset.theme = dataset.theme === other ? "" : other;
    localStorage.setItem(THEME, dataset.theme);
  });
}
