// Open nodes of the branch-and-bound tree, as one worker sends them to another.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "tree/frontier.hpp"

namespace capscale {

struct Subproblem {
  int from = 0;
  std::uint64_t answers = 0;  // The hash of the subproblem that this replaces; 0 for none.
  Frontier frontier;
};

std::string packed(const Subproblem& subproblem);
/// Nothing, unless the bytes are a subproblem for a network of so many arcs.
std::optional<Subproblem> unpacked(std::string_view bytes, int arcs);

/// Hashes of a network, and of a subproblem on it. A worker's result is accepted only if its hash
/// matches the subproblem that it was sent.
std::uint64_t seal_of(const Network& network);
std::uint64_t seal_of(const Frontier& loan, std::uint64_t network_seal);

}  // namespace capscale
