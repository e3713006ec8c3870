// A result as someone states it: read from JSON, and believed in nothing.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "model/solution.hpp"

namespace capscale {

struct ClaimedBounds {
  std::optional<double> lower;
  std::optional<double> upper;
};

struct Claim {
  std::optional<std::string> instance_hash;
  std::optional<std::string> status;
  std::optional<double> gap;
  bool states_gap = false;  // If only as null.
  bool has_changes = false;
  ClaimedBounds bounds;
  std::vector<ClaimedBounds> iterations;
  /// Counted from 0 like all indices, but not known to be in range.
  std::vector<int> open_arcs;
  /// All else that is built and sent. Its `design` is empty, and its `cost` 0.
  Solution rest;

  /// The first of `open_arcs` that the instance lacks.
  std::optional<int> unknown_arc(const Instance& instance) const;
  /// For a claim with no unknown arc. Its `cost` is 0.
  Solution solution(const Instance& instance) const;
};

/// Throws InputError for text that is no result.
Claim read_claim(const InputFile& result, const Decoder& decoder);

}  // namespace capscale
