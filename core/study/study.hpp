// A study: named variants of one network. Its first variant is the baseline.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "changes/changes.hpp"

namespace capscale {

/// The place of a variant in the sweep that it comes from.
struct SweepPoint {
  enum class Parameter { kSites, kBudget, kDemandFactor };
  std::string sweep;  // Its name.
  Parameter parameter = Parameter::kSites;
  double value = 0;
};

struct StudyVariant {
  std::string name;
  Changes changes{};

  // With one of these three, the design is fixed and only the routing is optimised. The changes
  // `open` and `close` then apply to that design.
  bool today = false;  // What is there now: see docs/studies.md.
  DesignFiles design{};
  std::string design_from{};  // The name of an earlier variant.

  std::string installed_from{};  // An earlier variant, whose design is `changes.installed`.
  bool failures = false;         // Also finds what each single failure does to its design.
  std::optional<SweepPoint> point{};

  bool has_fixed_design() const { return today || !design.empty() || !design_from.empty(); }
};

struct Study {
  std::string title{};
  std::vector<StudyVariant> variants{};  // Each sweep is replaced by its variants.
};

/// With the sweeps expanded.
constexpr int kMaxVariants = 200;

/// Throws InputError, naming the place.
Study read_study(const Source& json, const DesignLoader& load = {});

/// One variant without a sweep, as `variant_json` writes it. Throws likewise.
StudyVariant read_variant(const JsonTree& tree, JsonTree::Value value,
                          const DesignLoader& load = {});

/// As `StudyVariant` in wasm/api/index.d.ts. A design that came from a file has that file's name.
std::string variant_json(const StudyVariant& variant);

}  // namespace capscale
