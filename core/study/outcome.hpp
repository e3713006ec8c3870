// One variant of a study, from its changes to its result. The caller owns the clock and the
// threads.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "changes/variant.hpp"
#include "evaluation/evaluation.hpp"
#include "evaluation/failure_effects.hpp"
#include "methods/run.hpp"
#include "report/overview.hpp"
#include "study/study.hpp"

namespace capscale {

/// What a variant that has ended builds.
struct EarlierDesign {
  std::string variant;
  Solution design;
  DesignFiles installed{};  // What it was added to, if it is an upgrade.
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

struct VariantOutcome {
  StudyVariant asked;
  std::shared_ptr<const Variant> variant{};  // Null if its changes were refused, or it never began.
  std::optional<Result> result{};            // After a fault, what had been verified before it.
  bool stopped = false;                      // By the user, and not by its time limit.
  std::optional<Message> fault{};
  std::optional<FailureReport> failures{};
};

/// None without a design.
std::optional<EarlierDesign> earlier_design_of(const VariantOutcome& outcome);

/// Seconds for each variant, where neither a time limit nor a number of iterations is given.
constexpr double kVariantTimeLimit = 30;

/// The settings of `auto` with the limits and the seed of `given`. Throws InputError.
Settings variant_settings(const Settings& given);

/// All of the above on one thread, a step at a time. A fault ends up in the outcome.
class VariantRun {
 public:
  /// Throws InputError only for bad settings.
  VariantRun(const Reading& reading, const NetworkFiles& source, StudyVariant asked,
             const std::vector<EarlierDesign>& earlier, const Settings& settings, RunHooks hooks);

  /// Says whether there is more to do.
  bool step();
  /// Before the end, it counts as stopped.
  VariantOutcome outcome() const;
  /// Of the search's best design. kInfinity without one, and for a fixed design.
  double upper_bound() const;

 private:
  bool advance();
  void guard(const std::function<void()>& work);

  VariantOutcome outcome_;
  Settings settings_;
  RunHooks hooks_;
  std::shared_ptr<PreparedVariant> prepared_;
  std::unique_ptr<Run> run_;
  std::unique_ptr<Evaluation> evaluation_;
  bool has_ended_ = false;
};

/// As `VariantResult` in wasm/api/index.d.ts, on one line.
std::string outcome_json(const VariantOutcome& outcome);

/// From a `VariantResult`, or a design with a `name`. None if it has no design. Throws InputError.
std::optional<EarlierDesign> earlier_design_from_json(const Instance& instance, const Source& json);

/// The reverse of `outcome_json`. It makes the recorded changes again, and verifies the design. One
/// that does not verify gives an outcome with a fault.
VariantOutcome outcome_from_json(const Reading& reading, const NetworkFiles& source,
                                 const Source& json);

}  // namespace capscale
