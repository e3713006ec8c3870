import { t } from "../../text/messages.js";
import "../../text/plan.js";

export const PlanView = () => <h2>{t("planner.title")}</h2>;
