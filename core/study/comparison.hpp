// The variants of a study beside its baseline, with only those rankings that the bounds prove.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "study/outcome.hpp"

namespace capscale {

enum class VariantState {
  kOptimal,
  kFeasible,  // Its time ran out with a design.
  kUnknown,   // Its time ran out with none.
  kInfeasible,
  kStopped,  // With or without a design.
  kFailed,
};

/// As `VariantState` in wasm/api/index.d.ts.
std::string_view state_name(VariantState state);
VariantState state_of(const VariantOutcome& outcome);

/// All that a comparison needs of an outcome.
struct VariantFigures {
  std::string name;
  VariantState state = VariantState::kStopped;
  bool has_fixed_design = false;
  std::optional<double> upper_bound{};
  std::optional<double> lower_bound{};
  std::optional<double> gap{};
  std::optional<Overview> overview{};
  std::optional<SweepPoint> point{};
  std::string starting_point{};
};
/// The same text for variants that take the same things as built and paid for, and empty for none.
/// `installed` is what its result records.
std::string starting_point_of(const StudyVariant& asked, const DesignFiles& installed);
VariantFigures figures_of(const VariantOutcome& outcome);
/// From a `VariantResult`, which is believed. Of its overview, only what `difference_between` needs
/// is read. Throws InputError.
VariantFigures figures_from_json(const Source& json);

/// How the best possible cost of one variant relates to another's.
enum class Ranking { kCheaper, kDearer, kEqual, kOverlapping };

/// What differs between two designs. Each list holds nodes or arcs.
struct DesignDifference {
  std::vector<int> opened_sites{};
  std::vector<int> closed_sites{};
  std::vector<int> resized_sites{};
  std::vector<int> added_links{};  // Built or in use, and not before.
  std::vector<int> removed_links{};
  std::vector<int> resized_links{};
  std::vector<int> moved_customers{};  // Served mainly by another node.
};
DesignDifference difference_between(const Overview& before, const Overview& after);

struct ComparisonRow {
  VariantFigures figures;
  /// (upper − lower) / lower: its cost is at most this share above the best possible.
  std::optional<double> excess{};
  /// Whether it has the baseline's starting point. An upgrade's cost leaves out what is installed.
  bool comparable = true;
  // Against the baseline, where both have a design. The baseline has none of these, and a row that
  // is not comparable has only the changes.
  std::optional<double> difference{};
  std::optional<double> relative_difference{};
  std::optional<Ranking> ranking{};
  std::optional<DesignDifference> changes{};
  /// The other rows with its starting point that the bounds cannot rank against this one.
  std::vector<int> overlaps{};
};

std::vector<ComparisonRow> comparison_of(std::vector<VariantFigures> variants, int baseline = 0);

/// As `ComparisonRow[]` in wasm/api/index.d.ts.
std::string comparison_json(const std::vector<ComparisonRow>& rows);

/// As in "at most 0.4 % above the best possible", rounded up; or why there is no such figure.
Message certainty_of(const ComparisonRow& row);

}  // namespace capscale
