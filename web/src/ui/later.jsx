import { useEffect, useState } from "preact/hooks";
import { t } from "../text/messages.js";

/**
 * A component whose code is fetched at its first showing, so that the first screen does without it.
 * @template {object} Props
 * @param {() => Promise<preact.FunctionComponent<Props>>} fetchIt with `import()`
 */
export function later(fetchIt) {
  /** @type {preact.FunctionComponent<Props> | undefined} */
  let Fetched;
  return function Later(/** @type {Props} */ props) {
    const [state, setState] = useState("fetching");
    useEffect(() => {
      if (Fetched || state !== "fetching") return;
      fetchIt().then(
        (component) => {
          Fetched = component;
          setState("fetched");
        },
        () => setState("failed"),
      );
    }, [state]);
    if (Fetched) return <Fetched {...props} />;
    if (state !== "failed") return <div aria-busy="true" />;
    return (
      <div class="banner error" role="alert">
        <p>{t("alert.not-loaded")}</p>
        <button type="button" onClick={() => setState("fetching")}>
          {t("alert.retry")}
        </button>
      </div>
    );
  };
}
