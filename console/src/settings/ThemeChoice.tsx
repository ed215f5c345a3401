import { useState } from "react";
import { remember } from "../browser/storage";
import { Segments } from "../ui/Segments";

const THEMES = [
  { id: "system", label: "System" },
  { id: "light", label: "Light" },
  { id: "dark", label: "Dark" },
];

/** public/theme.js applies the stored theme on later loads. */
function applyTheme(theme: string) {
  document.documentElement.dataset.theme = theme;
  remember("theme", theme);
}

export function ThemeChoice() {
  const [theme, setTheme] = useState(document.documentElement.dataset.theme ?? "system");
  function choose(chosen: string) {
    applyTheme(chosen);
    setTheme(chosen);
  }
  return <Segments label="Theme" options={THEMES} value={theme} onChange={choose} />;
}
