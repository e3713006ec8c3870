import { shownRun } from "../../state/runs.js";
import {
  bestIteration,
  byHand,
  goTo,
  goToBest,
  iteration,
  playing,
  stepIteration,
  stepLine,
  togglePlaying,
} from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { Icon, IconButton } from "../../ui/icon.jsx";
import { Narration } from "./narration.jsx";
import { SPEEDS, setSpeed, speed, usePlayback } from "./playback.js";
import { useTimelineKeys } from "./timeline-keys.js";
import "./timeline.css";

export function Timeline() {
  usePlayback();
  useTimelineKeys();
  const rows = shownRun.value?.rows ?? [];
  const disabled = rows.length === 0;
  const last = rows.at(-1)?.iteration ?? 1;
  const longestCount = t("timeline.count", { iteration: last, last });
  /** @param {import("../../ui/icon.jsx").IconName} icon @param {string} label @param {() => void} move */
  const mover = (icon, label, move) => (
    <IconButton icon={icon} label={label} disabled={disabled} onClick={() => byHand(move)} />
  );

  return (
    <section class="timeline" aria-label={t("timeline.name")}>
      <Narration />
      <div class="timeline-controls">
        <button type="button" class="primary play" disabled={disabled} onClick={togglePlaying}>
          <Icon name={playing.value ? "pause" : "play"} />
          {t(playing.value ? "timeline.pause" : "timeline.play")}
        </button>
        <div class="scrubber">
          {mover("back", t("timeline.previous"), () => stepIteration(-1))}
          <input
            id="iteration"
            type="range"
            aria-label={t("timeline.iteration")}
            min={rows[0]?.iteration ?? 1}
            max={last}
            value={iteration.value || 1}
            disabled={disabled}
            onInput={({ currentTarget }) => byHand(() => goTo(currentTarget.valueAsNumber))}
          />
          {mover("forward", t("timeline.next"), () => stepIteration(1))}
          <span class="timeline-count" style={{ "--longest": `${longestCount.length}ch` }}>
            {!disabled && t("timeline.count", { iteration: iteration.value, last })}
          </span>
        </div>
        <div class="line-steps">
          <span class="hint">{t("timeline.line")}</span>
          {mover("up", t("timeline.previous-line"), () => stepLine(-1))}
          {mover("down", t("timeline.next-line"), () => stepLine(1))}
        </div>
        <button
          type="button"
          class="quiet"
          title={t("timeline.best")}
          aria-label={t("timeline.best")}
          disabled={bestIteration.value === null}
          onClick={() => byHand(goToBest)}
        >
          <Icon name="star" />
          <span class="best-word">{t("timeline.best-word")}</span>
        </button>
        <select
          aria-label={t("timeline.speed")}
          value={speed.value}
          onChange={({ currentTarget }) => setSpeed(Number(currentTarget.value))}
        >
          {SPEEDS.map((count) => (
            <option key={count} value={count}>
              {count === 0 ? t("timeline.by-line") : t("timeline.per-second", { count })}
            </option>
          ))}
        </select>
      </div>
    </section>
  );
}
