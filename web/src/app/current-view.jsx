import { useErrorBoundary } from "preact/hooks";
import { view } from "../state/page.js";
import { t } from "../text/messages.js";
import { later } from "../ui/later.jsx";
import { WatchView } from "../views/watch/watch-view.jsx";

const VIEWS = {
  watch: WatchView,
  compare: later(async () => (await import("../views/compare/compare-view.jsx")).CompareView),
  try: later(async () => (await import("../views/try/try-view.jsx")).TryView),
  edit: later(async () => (await import("../views/edit/edit-view.jsx")).EditView),
  model: later(async () => (await import("../views/model/model-view.jsx")).ModelView),
  lessons: later(async () => (await import("../views/lessons/lessons-view.jsx")).LessonsView),
  plan: later(async () => (await import("../views/plan/plan-view.jsx")).PlanView),
};

/** A fault in one view leaves the rest of the page, and the user's work, in place. */
export function CurrentView() {
  const [fault, retry] = useErrorBoundary((error) => reportError(error));
  const View = VIEWS[view.value];
  if (!fault) return <View />;
  return (
    <div class="banner error" role="alert">
      <p>{t("alert.view-failed")}</p>
      <button type="button" onClick={retry}>
        {t("alert.retry")}
      </button>
    </div>
  );
}
