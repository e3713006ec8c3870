#include "tree/subproblem.hpp"

#include <cmath>
#include <cstring>

#include "model/random.hpp"

namespace capscale {
namespace {

/// Then come the nodes, each a bound and a byte for each arc.
struct Header {
  std::int32_t from;
  std::int32_t arcs;
  std::uint64_t answers;
  double least_closed;
};

template <class Value>
void put(std::string& bytes, const Value& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class Value>
Value take(std::string_view& bytes) {
  Value value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

void mix(std::uint64_t& seal, double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  seal = Random(seal ^ bits).next();
}

}  // namespace

std::string packed(const Subproblem& subproblem) {
  const std::vector<OpenNode>& nodes = subproblem.frontier.nodes;
  std::string bytes;
  put(bytes,
      Header{subproblem.from, nodes.empty() ? 0 : static_cast<int>(nodes.front().states.size()),
             subproblem.answers, subproblem.frontier.least_closed});
  for (const OpenNode& node : nodes) {
    put(bytes, node.bound);
    for (const LinkState state : node.states) bytes.push_back(static_cast<char>(state));
  }
  return bytes;
}

std::optional<Subproblem> unpacked(std::string_view bytes, int arcs) {
  if (bytes.size() < sizeof(Header)) return std::nullopt;
  const auto header = take<Header>(bytes);
  if (header.from < 0 || std::isnan(header.least_closed) ||
      header.arcs != (bytes.empty() ? 0 : arcs) || bytes.size() % (sizeof(double) + arcs) != 0)
    return std::nullopt;
  Subproblem subproblem{header.from, header.answers, {.least_closed = header.least_closed}};
  while (!bytes.empty()) {
    OpenNode node{take<double>(bytes)};
    for (int a = 0; a < arcs; ++a) {
      node.states.push_back(take<LinkState>(bytes));
      if (node.states.back() > LinkState::kFree) return std::nullopt;
    }
    if (std::isnan(node.bound)) return std::nullopt;
    subproblem.frontier.nodes.push_back(std::move(node));
  }
  return subproblem;
}

std::uint64_t seal_of(const Network& network) {
  std::uint64_t seal = 0;
  for (const Link& link : network.data().links) {
    for (const double value :
         {1.0 * link.from, 1.0 * link.to, link.unit_cost, link.capacity, link.fixed_cost})
      mix(seal, value);
  }
  for (const auto& [origin, destination, demand] : network.data().commodities) {
    for (const double value : {1.0 * origin, 1.0 * destination, demand}) mix(seal, value);
  }
  for (const double cost : network.data().unit_costs) mix(seal, cost);
  for (const double limit : network.data().limits) mix(seal, -limit);
  return seal;
}

std::uint64_t seal_of(const Frontier& loan, std::uint64_t network_seal) {
  std::uint64_t seal = network_seal;
  for (const OpenNode& node : loan.nodes) {
    mix(seal, node.bound);
    for (const LinkState state : node.states) mix(seal, static_cast<int>(state));
  }
  return seal | 1U;
}

}  // namespace capscale
