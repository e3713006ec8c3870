// A part of the proof on its way between two workers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "tree/frontier.hpp"

namespace capscale {

struct Subproblem {
  int from = 0;
  std::uint64_t answers = 0;  // The seal of the loan that this stands for; 0 for none.
  Frontier frontier;
};

std::string packed(const Subproblem& subproblem);
/// Nothing, unless the bytes are a subproblem for a network of so many arcs.
std::optional<Subproblem> unpacked(std::string_view bytes, int arcs);

/// Hashes of a network, and of a loan on it. An answer bears the seal, so that it is never taken
/// for that of another loan or another problem.
std::uint64_t seal_of(const Network& network);
std::uint64_t seal_of(const Frontier& loan, std::uint64_t network_seal);

}  // namespace capscale
