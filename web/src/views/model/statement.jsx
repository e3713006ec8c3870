// The model as a textbook would print it, and where it comes from.
import { featuresOf } from "../../model/network.js";
import { t } from "../../text/messages.js";
import { Message } from "../../text/rich.jsx";

const LINES = ["objective", "flow", "capacity", "forcing", "domain"];
/** Each has a line where the network has such a rule. */
const RULES = /** @type {const} */ ([
  "site-status",
  "site-sizes",
  "sink-penalty",
  "limits",
  "single-source",
  "single-path",
  "failures",
]);
const DEPARTURES = ["limit", "idle", "floor", "paths", "more"];

/** @param {{instance: import("../../model/types").Instance}} props */
export function Statement({ instance }) {
  const rules = RULES.filter((name) => featuresOf(instance)[name]);
  return (
    <section class="panel stack" aria-label={t("model.title")}>
      <h2>{t("model.title")}</h2>
      <p>
        <Message id="model.variables" />
      </p>
      <dl class="model-lines">
        {[...LINES, ...rules].map((name) => (
          <div key={name}>
            <dt>{t(`model.${name}`)}</dt>
            <dd>
              <Message id={`model.${name}.formula`} />
              <p class="hint">
                <Message id={`model.${name}.text`} />
              </p>
            </dd>
          </div>
        ))}
      </dl>
      {instance.version !== 1 && <p class="hint">{t("model.wide")}</p>}
    </section>
  );
}

export function Sources() {
  return (
    <section class="panel stack model-sources" aria-label={t("model.paper")}>
      <h2>{t("model.paper")}</h2>
      <p>
        N. Katayama,{" "}
        <cite lang="ja">
          容量スケーリング法を用いた容量制約をもつ多品種フローネットワークデザイン問題の近似解法
        </cite>
        {t("model.paper.gloss")}
      </p>
      <h3>{t("model.departures")}</h3>
      <ul>
        {DEPARTURES.map((name) => (
          <li key={name}>
            <Message id={`model.departure.${name}`} />
          </li>
        ))}
      </ul>
    </section>
  );
}
