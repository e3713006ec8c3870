import { t } from "../../text/messages.js";
import { IconButton } from "../../ui/icon.jsx";

export const ZOOM_STEP = 1.5;

/**
 * @param {{viewport: {zoomBy(factor: number): void, fit(): void}, children?: preact.ComponentChildren}} props
 *   The children stand before the buttons.
 */
export const ZoomControls = ({ viewport, children }) => (
  <div class="network-zoom">
    {children}
    <IconButton icon="plus" label={t("zoom.in")} onClick={() => viewport.zoomBy(ZOOM_STEP)} />
    <IconButton icon="minus" label={t("zoom.out")} onClick={() => viewport.zoomBy(1 / ZOOM_STEP)} />
    <IconButton icon="fit" label={t("zoom.fit")} onClick={viewport.fit} />
  </div>
);
