// One design on the map, with its costs and sites. Clicks on the map gather into a new variant.
/** @import { Overview, StudyVariant } from "capscale" */
/** @import { Entry } from "../../state/study/study.js" */
/** @import { Part } from "./changes.js" */
import { useMemo, useState } from "preact/hooks";
import { colourOf } from "../../figures/plan/colours.js";
import { PlanMap } from "../../figures/plan/plan-map.jsx";
import { isSite } from "../../model/network.js";
import { doubtsIn, ignoredIn, noticesOf } from "../../model/notices.js";
import { source } from "../../state/instance.js";
import { note } from "../../state/page.js";
import { reviewAgain, uploadOnShow } from "../../state/review.js";
import { hasMessage, t } from "../../text/messages.js";
import { listOf } from "../../text/names.js";
import { Message } from "../../text/rich.jsx";
import { IconButton } from "../../ui/icon.jsx";
import { Notices } from "../../ui/said.jsx";
import { ask, nameAfter } from "./asking.js";
import { changesOf, decided, decisionOn, nameOfPart } from "./changes.js";
import { DecisionChoice } from "./decision-choice.jsx";
import { Outcome } from "./outcome.jsx";
import { useStudyPalette } from "./study-palette.js";
import { formatAmount, formatShare, partName } from "./wording.js";

const MOST_LINKS_LISTED = 8;

/** @param {{entry: Entry, overview: Overview, onPick: (part: Part) => void}} props */
function InUse({ entry: { instance }, overview, onPick }) {
  const palette = useStudyPalette(instance);
  const open = overview.sites.filter((site) => site.open);
  const hasSites = overview.sites.length > 0;
  const fullest = [...overview.links].sort((a, b) => (b.utilisation ?? 0) - (a.utilisation ?? 0));
  const rows = hasSites ? open : fullest.slice(0, MOST_LINKS_LISTED);
  return (
    <table class="plan-use">
      <thead>
        <tr>
          <th scope="col">
            {hasSites
              ? t("planner.open-sites", { open: open.length, count: overview.sites.length })
              : t("planner.fullest")}
          </th>
          <th scope="col" class="number">
            {t(hasSites ? "planner.fact.customers" : "planner.fact.load")}
          </th>
          <th scope="col" class="number">
            {t("planner.fact.utilisation")}
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={"node" in row ? row.node : row.arc}>
            <td>
              <button
                type="button"
                class="plan-part"
                onClick={() => onPick("node" in row ? { node: row.node } : { arc: row.arc })}
              >
                {"node" in row && (
                  <span class="plan-swatch" style={{ background: colourOf(palette, row.node) }} />
                )}
                {partName(instance, row)}
              </button>
            </td>
            <td class="number">{formatAmount("node" in row ? row.customers : row.peak_load)}</td>
            <td class="number">{row.utilisation == null ? "–" : formatShare(row.utilisation)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The core's figures for a node or a link, as [message, value]. @param {Entry} entry @param {Part} part */
function factsOf({ instance, result }, { node, arc }) {
  const { sites = [], links = [], customers = [], sources = [] } = result?.overview ?? {};
  const site = sites.find((each) => each.node === node && each.open);
  const link = links.find((each) => each.arc === arc);
  const customer = customers.find((each) => each.node === node);
  const suppliers = customer?.served_by.map((each) => partName(instance, each));
  const facts = {
    load: site?.load ?? link?.peak_load,
    capacity: (site ?? link)?.capacity,
    paid: site?.cost ?? link?.building_cost,
    transport: link && link.flow_cost - link.node_cost,
    nodes: link?.node_cost || null,
    supplies: sources.find((each) => each.node === node)?.amount,
    demand: customer?.demand,
    unserved: customer?.unserved || null,
    "served-by": suppliers?.length ? listOf(suppliers) : null,
  };
  return Object.entries(facts).flatMap(([key, value]) =>
    value == null ? [] : [[key, typeof value === "number" ? formatAmount(value) : value]],
  );
}

/** A name for what `draft` decides otherwise than `variant`; empty if nothing.
 * @param {StudyVariant} variant @param {StudyVariant} draft */
function departures(variant, draft) {
  const names = new Set(
    [variant, draft].flatMap(({ open = [], close = [] }) => [...open, ...close]),
  );
  const changed = [...names].filter(
    (name) => decisionOn(draft, name) !== decisionOn(variant, name),
  );
  return ["open", "close", "free"]
    .flatMap((decision) => {
      const own = changed.filter((name) => decisionOn(draft, name) === decision);
      return own.length > 0 ? t(`planner.asks.${decision}`, { names: listOf(own) }) : [];
    })
    .join(t("list.apart"));
}

/** What the core had to decide to make the variant's changes. @param {{entry: Entry}} props */
function Assumed({ entry: { result } }) {
  const notices = result?.coded_notices ?? [];
  if (notices.length === 0) return null;
  return (
    <details class="hint" open={!result?.overview}>
      <summary>{t("planner.notices", { count: notices.length })}</summary>
      <Notices notices={notices} />
    </details>
  );
}

/** A cost is only as good as the reading of the files, so what that left out stands beside it. */
function LeftOut() {
  const ignored = ignoredIn(source.value);
  const doubts = doubtsIn(source.value);
  return (
    <>
      {doubts.length > 0 && (
        <div class="plan-trouble">
          <Notices notices={doubts} />
        </div>
      )}
      {ignored.length > 0 && (
        <details class="hint" data-testid="ignored">
          <summary>{t("planner.ignored", { count: ignored.length })}</summary>
          <Notices notices={ignored} />
        </details>
      )}
    </>
  );
}

function Reading() {
  const notices = noticesOf(source.value);
  return (
    <>
      {notices.length > 0 && (
        <details class="hint">
          <summary>{t("intro.notices", { count: notices.length })}</summary>
          <Notices notices={notices} />
        </details>
      )}
      {!uploadOnShow.value && source.value.kind === "file" && notices.length > 0 && (
        <p class="hint">{t("planner.files-gone")}</p>
      )}
      {uploadOnShow.value && (
        <button
          type="button"
          class="link hint-size"
          onClick={() => reviewAgain(uploadOnShow.value)}
        >
          {t("intro.review")}
        </button>
      )}
    </>
  );
}

/** The user's note, or what an example is about, which says that its figures are invented. */
function About() {
  const about = source.value.kind === "example" ? `example.${source.value.id}.about` : "";
  if (!note.value && !hasMessage(about)) return null;
  return <p class="hint">{note.value || <Message id={about} />}</p>;
}

/** @param {{entry: Entry}} props */
export function DesignPane({ entry }) {
  const { instance, variant, result } = entry;
  const overview = result?.overview ?? null;
  const palette = useStudyPalette(instance);
  const [part, setPart] = useState(/** @type {Part | null} */ (null));
  const [edited, setEdited] = useState(/** @type {StudyVariant | null} */ (null));
  const draft = edited?.name === variant.name ? edited : variant;
  const changes = departures(variant, draft);
  const marked = useMemo(() => {
    /** @param {string[]} names */
    const numbers = (names = []) =>
      new Set(
        instance.nodes.flatMap(({ name }, i) =>
          names.includes(name) || names.includes(`node:${name}`) ? i + 1 : [],
        ),
      );
    return { open: numbers(draft.open), closed: numbers(draft.close) };
  }, [instance, draft]);
  const named = part ? nameOfPart(instance, part) : "";

  function solve() {
    ask({ ...changesOf(draft), name: nameAfter(variant, changes) });
    setEdited(null);
    setPart(null);
  }
  return (
    <div class="plan-split">
      <div class="plan-figure">
        <PlanMap
          {...{ instance, overview, marked, palette }}
          label={t("planner.map-of", { name: entry.name })}
          showCandidates
          selected={part}
          onSelect={setPart}
        />
      </div>
      <div class="plan-side">
        {(part || changes) && (
          <div class="stack plan-picked" data-testid="picked">
            {part && (
              <>
                <div class="plan-picked-head">
                  <strong>{partName(instance, part)}</strong>
                  <IconButton icon="close" label={t("close")} onClick={() => setPart(null)} />
                </div>
                <dl class="plan-facts">
                  {factsOf(entry, part).map(([key, value]) => (
                    <div key={key}>
                      <dt>{t(`planner.fact.${key}`)}</dt>
                      <dd>{value}</dd>
                    </div>
                  ))}
                </dl>
                <DecisionChoice
                  name={partName(instance, part)}
                  value={decisionOn(draft, named)}
                  canOpen={!part.node || isSite(instance.nodes[part.node - 1])}
                  onChange={(decision) => setEdited(decided(draft, named, decision))}
                />
              </>
            )}
            {changes && (
              <>
                <p>{changes}</p>
                <div class="row">
                  <button type="button" class="primary" onClick={solve}>
                    {t("planner.solve-new")}
                  </button>
                  <button type="button" class="quiet" onClick={() => setEdited(null)}>
                    {t("planner.discard")}
                  </button>
                </div>
              </>
            )}
          </div>
        )}
        <Outcome entry={entry} />
        <LeftOut />
        {overview && <InUse entry={entry} overview={overview} onPick={setPart} />}
        <p class="hint">{t("planner.click-hint")}</p>
        <Assumed entry={entry} />
        <About />
        <Reading />
      </div>
    </div>
  );
}
