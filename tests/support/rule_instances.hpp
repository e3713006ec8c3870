// Seeded instances with the rules of version 3, on networks with every oddity of the wider ones.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace capscale::testing {

enum RuleFeature : std::uint16_t {
  kSiteStatus = 1U << 0U,
  kSiteSizes = 1U << 1U,
  kSinkPenalties = 1U << 2U,
  kOpenCounts = 1U << 3U,
  kBudgets = 1U << 4U,
  kSingleSources = 1U << 5U,
  kSinglePaths = 1U << 6U,
  kListedFailures = 1U << 7U,  // Of some arcs and nodes, sources and sinks among them.
  kEachArcFails = 1U << 8U,
};
constexpr int kRuleFeatureCount = 9;

/// With `rules`, on a general network or a supply chain. About one in four is infeasible. A tiny
/// one suits brute force; a medium one has up to 200 arcs, and needs a peer.
Instance rule_instance(std::uint32_t seed, unsigned rules, bool medium = false);

/// At least one, and as a rule two to four.
unsigned random_rules(std::uint32_t seed);

}  // namespace capscale::testing
