import { computed, signal } from "@preact/signals";
import { storedSignal } from "./storage.js";

export const language = storedSignal(
  "language",
  /** @type {"en" | "ja"} */ (navigator.language.startsWith("ja") ? "ja" : "en"),
  (value) => ["en", "ja"].includes(value),
);

export const theme = storedSignal(
  "theme",
  /** @type {"system" | "light" | "dark"} */ ("system"),
  (value) => ["system", "light", "dark"].includes(value),
);

export const largeType = storedSignal("large-type", false, (value) => typeof value === "boolean");

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener("change", ({ matches }) => {
  systemIsDark.value = matches;
});

export const isDark = computed(() =>
  theme.value === "system" ? systemIsDark.value : theme.value === "dark",
);
