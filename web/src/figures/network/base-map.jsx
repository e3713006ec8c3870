// Land, sea and borders under a network. They come with the site, and only when first needed.
/** @import { MapView } from "../../model/atlas.js" */
/** @import { Size } from "../../ui/use-size.js" */
import { useEffect, useMemo, useState } from "preact/hooks";
import { mercator } from "../../model/geography.js";
import { formatNumber } from "../../text/numbers.js";
import { scaleBarBox } from "./geometry.js";
import { useRested } from "./use-rested.js";

/** @typedef {typeof import("../../model/atlas.js")} Atlas */

const KM_PER_DEGREE = 111.2;

export const loadAtlas = () => import("../../model/atlas.js");

/** @param {{land: string, borders: string}} props */
export const Land = ({ land, borders }) => (
  <>
    <path class="land" d={land} />
    <path class="borders" d={borders} />
  </>
);

/** True at the latitude of the frame's middle. @param {{view: MapView, size: Size}} props */
export function ScaleBar({ view: { origin, perDegree }, size }) {
  const { height, rem } = size;
  const room = scaleBarBox(size);
  const middle = mercator(0).fromPlane({ x: 0, y: (origin.y - height / 2) / perDegree });
  const perKm = perDegree / (KM_PER_DEGREE * Math.cos((middle.y * Math.PI) / 180));
  const most = room.width / perKm;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  return (
    <g class="scale-bar" transform={`translate(${room.x - room.width / 2} ${height - rem / 2})`}>
      <path d={`M0 -4v4h${(km * perKm).toFixed(1)}v-4`} />
      <text x="4" y="-4">
        {km < 1 ? `${formatNumber(km * 1000)} m` : `${formatNumber(km)} km`}
      </text>
    </g>
  );
}

/** Where the atlas cannot be fetched, the network is drawn without it. @param {{view: MapView, size: Size}} props */
export function BaseMap({ view, size }) {
  const [atlas, setAtlas] = useState(/** @type {Atlas | null} */ (null));
  useEffect(() => {
    loadAtlas().then(setAtlas, () => {});
  }, []);
  // While the view moves, the outlines are only shifted and scaled; they reach past the frame.
  const rested = useRested(view);
  const drawn = rested.meridian === view.meridian ? rested : view;
  const { width, height } = size;
  const outlines = useMemo(
    () =>
      atlas?.outlines(drawn, [
        [-width / 2, -height / 2],
        [1.5 * width, 1.5 * height],
      ]),
    [atlas, drawn],
  );
  if (!outlines) return null;
  const scale = view.perDegree / drawn.perDegree;
  const [x, y] = [view.origin.x - scale * drawn.origin.x, view.origin.y - scale * drawn.origin.y];
  return (
    <svg class="base-map" data-testid="base-map" aria-hidden="true">
      <g transform={`translate(${x} ${y}) scale(${scale})`}>
        <Land {...outlines} />
      </g>
      <ScaleBar view={view} size={size} />
    </svg>
  );
}
