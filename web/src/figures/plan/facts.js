// What a map says of the mark that is pointed at.
/** @import { Instance } from "../../model/types" */
/** @import { Link, Place } from "../../model/plan/scene.js" */
import { t } from "../../text/messages.js";
import { arcName, listOf } from "../../text/names.js";
import { wholePercent } from "./labels.js";

/** @param {{load: number, capacity: number | null, utilisation: number | null}} use */
const loadOf = ({ load, capacity, utilisation }) =>
  capacity === null || utilisation === null
    ? t("plan-map.load", { load })
    : t("plan-map.load-of", { load, capacity, share: wholePercent(utilisation) });

/** @param {Instance} instance @param {Place} place */
function placeFacts({ nodes }, { node, role, site, supply, service, demand, isShort }) {
  const servers = (role === "junction" ? [] : (service?.served_by ?? [])).map((server) => {
    const { name } = nodes[server.node - 1];
    return service?.served_by.length === 1 ? name : t("plan-map.part", { ...server, name });
  });
  return [
    nodes[node - 1].name,
    role === "site" &&
      t(`plan-map.key.${site ? (site.open ? "site" : "closed-site") : "candidate-site"}`),
    site?.open && loadOf(site),
    site?.open && t("plan-map.customers", { count: site.customers }),
    site?.open && t("plan-map.cost", { cost: site.cost }),
    supply !== undefined && t("plan-map.supply", { supply }),
    demand > 0 && t("plan-map.demand", { demand }),
    servers.length > 0 && t("plan-map.served", { servers: listOf(servers) }),
    isShort && t("plan-map.unserved", { amount: service?.unserved ?? 0 }),
  ];
}

/** @param {Instance} instance @param {Link} link */
function linkFacts(instance, { arc, kind, use, extra }) {
  const { distance } = instance.arcs[arc - 1];
  return [
    arcName(instance, arc - 1),
    kind === "candidate" && t("plan-map.key.candidate"),
    distance !== undefined && t("plan-map.distance", { distance: Number(distance.toFixed(1)) }),
    use && loadOf({ ...use, load: use.peak_load }),
    extra > 0 && t("plan-map.extra", { extra }),
    use && t("plan-map.cost", { cost: use.building_cost + use.flow_cost }),
  ];
}

/** Its name, and then a line for each fact. @param {Instance} instance @param {Place | Link} mark */
export const factsOf = (instance, mark) =>
  [
    ...("node" in mark ? placeFacts(instance, mark) : linkFacts(instance, mark)),
    mark.badge && t(`plan-map.key.${mark.badge}`),
  ].filter((fact) => typeof fact === "string");
