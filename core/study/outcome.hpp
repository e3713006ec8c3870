// One variant of a study, from its changes to its result. The caller owns the clock and the
// threads.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "changes/variant.hpp"
#include "evaluation/failure_effects.hpp"
#include "methods/run.hpp"
#include "report/overview.hpp"
#include "study/study.hpp"

namespace capscale {

/// What a variant that has ended builds.
struct EarlierDesign {
  std::string variant;
  Solution design;
};

struct PreparedVariant {
  Variant variant;
  std::optional<Solution> fixed_design{};  // To evaluate. Without one, `auto` solves the variant.
  std::vector<Solution> starts{};          // The earlier designs, fitted to the changes.
};

/// `reading` came from `source`. Throws InputError.
PreparedVariant prepare_variant(const Reading& reading, const NetworkFiles& source,
                                const StudyVariant& asked,
                                const std::vector<EarlierDesign>& earlier);

/// The cheapest start that is feasible, with verified flows. It takes a small part of the time
/// limit.
std::optional<Solution> best_start(const PreparedVariant& prepared, const Settings& settings,
                                   const RunHooks& hooks);

struct Outcome {
  StudyVariant asked;
  std::shared_ptr<const Variant> variant{};  // Null if its changes were refused, or it never began.
  std::optional<Result> result{};            // After a fault, what had been verified before it.
  bool stopped = false;                      // By the user, and not by its time limit.
  std::optional<Message> fault{};
  std::optional<FailureReport> failures{};
};

/// As `VariantResult` in wasm/api/index.d.ts, on one line.
std::string outcome_json(const Outcome& outcome);

/// The reverse. It makes the recorded changes again, and verifies the design. One that does not
/// verify gives an outcome with a fault.
Outcome outcome_from_json(const Reading& reading, const NetworkFiles& source, const Source& json);

}  // namespace capscale
