/** @import { View } from "../types" */
import { IconButton } from "../controls/icon.jsx";
import { ShareButton } from "../share/share-button.jsx";
import { view } from "../state/page.js";
import { isDark, language, largeType, theme } from "../state/preferences.js";
import { t } from "../text/messages.js";

/** @type {View[]} */
const TABS = ["watch", "lessons", "compare", "try", "edit"];

export function Header() {
  const otherLanguage = language.value === "en" ? "ja" : "en";
  return (
    <header class="header">
      <h1>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M4 19 12 5l8 14" stroke-width="2.5" fill="none" />
          <path d="M4 19h16" stroke-dasharray="1.5 2" />
          <circle cx="4" cy="19" r="2.6" />
          <circle cx="12" cy="5" r="2.6" />
          <circle cx="20" cy="19" r="2.6" />
        </svg>
        capscale
      </h1>
      <nav aria-label={t("view.tabs")}>
        {TABS.map((tab) => (
          <button
            key={tab}
            type="button"
            aria-current={view.value === tab ? "page" : undefined}
            onClick={() => (view.value = tab)}
          >
            {t(`view.${tab}`)}
          </button>
        ))}
      </nav>
      <div class="header-tools">
        <button
          type="button"
          class="quiet"
          lang={otherLanguage}
          onClick={() => (language.value = otherLanguage)}
        >
          {t("preference.other-language")}
        </button>
        <IconButton
          icon="type"
          label={t("preference.large-type")}
          pressed={largeType.value}
          onClick={() => (largeType.value = !largeType.value)}
        />
        <IconButton
          icon="moon"
          label={t("preference.dark")}
          pressed={isDark.value}
          onClick={() => (theme.value = isDark.value ? "light" : "dark")}
        />
        <ShareButton />
      </div>
    </header>
  );
}
