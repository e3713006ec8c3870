// The import preview and the plan, as ../api/index.d.ts types them.
#pragma once

#include "formats/preview.hpp"
#include "host.hpp"
#include "report/plan.hpp"

namespace capscale {

/// All but the instance and its hash.
val js_preview(const Preview& preview, const ReadOptions& options);

val js_rows(const std::vector<std::vector<PlanCell>>& rows);
val js_plan(const std::vector<PlanTable>& tables);

}  // namespace capscale
