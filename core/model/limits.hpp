// The sizes and magnitudes past which an instance is refused.
#pragma once

#include <cstddef>
#include <cstdint>

namespace capscale {

constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20U;
/// Of nodes and of commodities.
constexpr std::int64_t kMaxCount = 100'000;
constexpr std::int64_t kMaxArcs = 250'000;
/// Of arcs × commodities and of nodes × commodities.
constexpr std::int64_t kMaxPairs = 40'000'000;
/// Of the pairs of a commodity and an arc that it can use. Only solving counts them.
constexpr std::int64_t kMaxUsablePairs = 20'000'000;
/// Of all arcs' modules, of all commodities' sources and sinks, and of all that rules list.
constexpr std::int64_t kMaxListed = 2'000'000;
/// A non-zero number lies between these, so that no product overflows or vanishes.
constexpr double kMinMagnitude = 1e-30;
constexpr double kMaxMagnitude = 1e30;

/// Throws InputError, stating the limit. Call it before allocating.
void check_size(std::int64_t nodes, std::int64_t arcs, std::int64_t commodities);
void check_lists(std::int64_t modules, std::int64_t terminals);
void check_rule_members(std::int64_t members);

}  // namespace capscale
