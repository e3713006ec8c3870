import { t } from "../../text/messages.js";

/** @param {{value: string, onChange: (text: string) => void}} props */
export const SearchField = ({ value, onChange }) => (
  <input
    type="search"
    aria-label={t("rules.search")}
    placeholder={t("rules.search")}
    value={value}
    onInput={({ currentTarget }) => onChange(currentTarget.value)}
  />
);
