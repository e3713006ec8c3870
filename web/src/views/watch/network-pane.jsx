import { useMemo } from "preact/hooks";
import { Legend } from "../../figures/legend/legend.jsx";
import { networkLegend } from "../../figures/network/legend-keys.js";
import { Network } from "../../figures/network/network.jsx";
import { fitsTheGlobe, isOnMap } from "../../model/geography.js";
import { hasRules } from "../../model/network.js";
import {
  instanceSerial,
  moveNode,
  selectArc,
  selectCommodity,
  selectedArc,
  selectedCommodity,
  setGeographic,
  source,
} from "../../state/instance.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { layer, showLayer } from "../../state/timeline.js";
import { language } from "../../text/language.js";
import { t } from "../../text/messages.js";
import { allDemands, demandName } from "../../text/names.js";
import { Abridged } from "../../ui/abridged.jsx";
import { Choice } from "../../ui/choice.jsx";
import { IconButton } from "../../ui/icon.jsx";
import { later } from "../../ui/later.jsx";
import { drawnDetail, drawnIteration, drawnPicture, picture, scene, setFraming } from "./moment.js";

const RulesPane = later(async () => (await import("./rules-pane.jsx")).RulesPane);

/** A longer list is of no use. The others can be chosen in the table of demands. */
const MOST_LISTED = 500;
/** So few demands are written above the network. */
const MOST_SPELT_OUT = 5;

function CommodityPicker() {
  const shown = runInstance.value;
  const chosen = selectedCommodity.value;
  const beyond = chosen !== null && chosen >= MOST_LISTED ? chosen : null;
  const options = useMemo(() => {
    const listed = [...shown.commodities.keys()].filter((k) => k < MOST_LISTED || k === beyond);
    return listed.map((k) => (
      <option key={k} value={k}>
        {demandName(shown, k)}
      </option>
    ));
  }, [shown.commodities, beyond, language.value]);
  return (
    <select
      aria-label={t("network.follow")}
      value={chosen ?? ""}
      onChange={({ currentTarget: { value } }) => {
        selectCommodity(value === "" ? null : Number(value));
      }}
    >
      <option value="">{t("network.all-demands")}</option>
      {options}
    </select>
  );
}

/** Many files do not say whether their positions are longitudes and latitudes. */
function MapSwitch() {
  const isOurs = ["example", "generated"].includes(source.value.kind);
  if (isOurs || !fitsTheGlobe(runInstance.value)) return null;
  const on = isOnMap(runInstance.value);
  return (
    <IconButton
      icon="map"
      label={t("map.switch")}
      pressed={on}
      onClick={() => setGeographic(!on)}
    />
  );
}

function Demands() {
  const shown = runInstance.value;
  const count = shown.commodities.length;
  if (count === 0 || count > MOST_SPELT_OUT) return null;
  return (
    <p class="hint demand-line">
      <Abridged words={() => allDemands(shown)} />
    </p>
  );
}

/** @param {number} arc */
function toggleArc(arc) {
  selectArc(selectedArc.value === arc ? null : arc);
}

function Drawing() {
  return (
    <Network
      instance={runInstance.value}
      fitKey={instanceSerial.value}
      label={t("network.drawing")}
      {...drawnPicture.value}
      selectedArc={selectedArc.value}
      onArcClick={toggleArc}
      onNodeMove={moveNode}
      onFraming={setFraming}
      onBackgroundClick={() => selectArc(null)}
    />
  );
}

/**
 * It holds its place all through a thinned run: coming and going, it would resize the network.
 * @param {{layer: import("../../model/types").Layer | null}} props
 */
function ThinningNote({ layer: shown }) {
  if ((shownRun.value?.trace.stride ?? 1) === 1) return null;
  return (
    <p class="hint" style={{ visibility: shown && shown !== "best" ? "visible" : "hidden" }}>
      {t("network.thinned", { iteration: drawnIteration.value })}
    </p>
  );
}

export function NetworkPane() {
  const { layer: shown, layers } = scene.value;
  return (
    <section class="pane network-pane" aria-label={t("figure.network")} data-layer={shown}>
      <div class="pane-head">
        {shown && (
          <Choice
            label={t("network.layer")}
            value={shown}
            options={layers.map((value) => ({ value, label: t(`layer.${value}`) }))}
            onChange={showLayer}
          />
        )}
        <CommodityPicker />
        <MapSwitch />
      </div>
      <Demands />
      <Drawing />
      <ThinningNote layer={shown} />
      <Legend
        keys={networkLegend(runInstance.value, scene.value, drawnDetail.value, picture.value)}
      />
      {hasRules(runInstance.value) && <RulesPane />}
    </section>
  );
}
