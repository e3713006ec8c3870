// Studies and the figures of a design, as ../api/core.d.ts types them. The starter has none of it.
#pragma once

#include "host.hpp"
#include "study/outcome.hpp"

namespace capscale {

/// From an object with `arcs` by number and `nodes` by name.
Failure failure_of(const Instance& instance, const val& json);

StudyVariant study_variant_of(const val& json);
std::vector<EarlierDesign> earlier_designs_of(const Instance& instance, const val& jsons);

val js_variants(const val& file);
val js_comparison(const val& results);
val js_report(const Reading& reading, const NetworkFiles& source, const val& results,
              const val& options);

}  // namespace capscale
