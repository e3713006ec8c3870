import { computed } from "@preact/signals";
import { owned } from "../model/owned.js";

export const [theme, setTheme] = owned(/** @type {"system" | "light" | "dark"} */ ("system"));
export const [largeType, setLargeType] = owned(false);

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const [systemIsDark, setSystemIsDark] = owned(darkQuery.matches);
darkQuery.addEventListener("change", ({ matches }) => setSystemIsDark(matches));

export const isDark = computed(() =>
  theme.value === "system" ? systemIsDark.value : theme.value === "dark",
);
