#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "model/message.hpp"
#include "model/solution.hpp"

namespace capscale {

/// Why the demands do not fit a design.
struct Infeasibility {
  enum class Kind {
    kNoPath,      // `commodities` have no path at all.
    kCut,         // `demand` of `commodities` must cross `arcs`, `sites` and `sources`.
    kBottleneck,  // `commodities` compete for them, which no routing can relieve.
    kRule,        // The demands fit, but no design meets the rules: see `rule`.
  };
  /// In looking for a cut that would explain a bottleneck.
  enum class CutsTried : std::uint8_t { kNone, kSome, kAll };

  Kind kind = Kind::kNoPath;
  std::vector<int> commodities;
  std::vector<int> arcs;
  double demand = 0;           // of `commodities`
  double capacity = 0;         // of `arcs`, `sites` and `sources`
  std::vector<int> sites{};    // nodes whose own capacity is in the way
  std::vector<int> sources{};  // nodes that give too little
  double shortfall = 0;        // They need at least this much more in all.
  std::vector<int> side{};     // The nodes that a cut of arcs alone surrounds, if known.
  bool both_ways = false;      // `demand` counts what enters `side`, too.
  CutsTried cuts_tried = CutsTried::kNone;
  bool reverse_would_do = false;  // There would be a path if arcs went both ways.

  // Only in the user's terms:
  Message rule{};  // Which rule is at fault, and what would do.
  /// The sinks of `commodities` that are concerned, each with its whole demand.
  std::vector<Unserved> sinks{};
  /// Those without a path, or else what one routing that delivers the most leaves out, if known.
  std::vector<Unserved> short_sinks{};
  std::vector<int> unfed{};  // Nodes that no arc enters, on the way to sinks without a path.
};

/// Whether a long list ends in "and 7 more".
enum class Listing : std::uint8_t { kBrief, kWhole };

/// In words, with the nodes' names.
Message explain(const Instance& instance, const Infeasibility& reason,
                Listing listing = Listing::kBrief);

/// As `explain` names them, such as "the demand Works → Shop".
Message commodities_named(const Instance& instance, std::vector<int> commodities);

}  // namespace capscale
