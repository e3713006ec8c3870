import { showView, VIEWS, view } from "../state/page.js";
import { language, setLanguage } from "../text/language.js";
import { t } from "../text/messages.js";
import { isDark, largeType, setLargeType, setTheme } from "../ui/appearance.js";
import { IconButton } from "../ui/icon.jsx";
import { ShareButton } from "../views/share/share-button.jsx";
import { PresentButton } from "./presenting.jsx";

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
        {VIEWS.map((tab) => (
          <button
            key={tab}
            type="button"
            aria-current={view.value === tab ? "page" : undefined}
            onClick={() => showView(tab)}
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
          onClick={() => setLanguage(otherLanguage)}
        >
          {t("preference.other-language")}
        </button>
        <IconButton
          icon="type"
          label={t("preference.large-type")}
          pressed={largeType.value}
          onClick={() => setLargeType(!largeType.value)}
        />
        <IconButton
          icon="moon"
          label={t("preference.dark")}
          pressed={isDark.value}
          onClick={() => setTheme(isDark.value ? "light" : "dark")}
        />
        <span class="present-button">
          <PresentButton />
        </span>
        <ShareButton />
      </div>
    </header>
  );
}
