// What the report and the workbook both show of a study.
#pragma once

#include <vector>

#include "formats/summary.hpp"
#include "study/comparison.hpp"
#include "study/handover.hpp"

namespace capscale {

struct CostKind {
  Message name;
  double CostParts::*member;
};

/// Variants go by their places among the outcomes.
struct ComparedStudy {
  explicit ComparedStudy(const Handover& given);

  int size() const { return static_cast<int>(rows.size()); }
  const std::string& name(int v) const { return rows[v].figures.name; }
  /// Null without a design.
  const Overview* overview(int v) const {
    return rows[v].figures.overview ? &*rows[v].figures.overview : nullptr;
  }
  /// Only with a design.
  double cost(int v) const { return overview(v)->costs.total(); }
  std::vector<int> open_sites(int v) const;
  /// The plants that supply nothing, but for closed sites.
  std::vector<int> idle_plants(int v) const;
  /// In km, from where customers are served, by amount. None if a length is not known.
  std::optional<double> delivery_distance(int v) const;
  /// The variant whose design it keeps or adds to, or −1.
  int stands_on(int v) const;
  /// The first variant that has a design optimised for the data as given, or −1.
  int unchanged_variant() const;
  /// Against the variant that it stands on, or else against the baseline.
  std::optional<DesignDifference> changes(int v) const;
  /// Its open sites; in a network without sites, the links that it uses or pays for.
  int size_of_design(int v) const;
  /// The failures of a variant that has them, worst first.
  std::vector<const FailureEffect*> worst_failures(int v) const;

  const Handover& handover;
  const Instance& network;
  InstanceSummary summary;
  /// Whether it has customers whom sites or plants serve over lanes, and not just links.
  bool is_supply_chain;
  std::vector<ComparisonRow> rows{};
  std::vector<std::vector<int>> sweeps{};  // The variants of each, by rising value.
  std::vector<CostKind> cost_kinds{};      // Those that some variant pays.
  double cost_scale = 0;                   // The greatest total.
  bool has_unserved = false;
};

/// Whether more than rounding noise of the demand goes unserved.
inline bool is_short(double unserved, const Overview& overview) {
  return unserved > 1e-9 * overview.demand;
}

/// The places of `keys`, least first, and in their own order where they are equal.
std::vector<int> rising_order(const std::vector<std::pair<double, double>>& keys);

}  // namespace capscale
