#include "model/limits.hpp"

#include "model/errors.hpp"

namespace capscale {
namespace {

void check(std::int64_t count, std::int64_t limit, const char* what) {
  if (count <= limit) return;
  throw InputError(
      {"instance.limit", "{0} {1} is past the limit of {2}", count, term(what), limit});
}

}  // namespace

void check_size(std::int64_t nodes, std::int64_t arcs, std::int64_t commodities) {
  check(nodes, kMaxCount, "nodes");
  check(arcs, kMaxArcs, "arcs");
  check(commodities, kMaxCount, "commodities");
  check(arcs * commodities, kMaxPairs, "arcs × commodities");
  check(nodes * commodities, kMaxPairs, "nodes × commodities");
}

void check_rule_members(std::int64_t members) {
  check(members, kMaxListed, "arcs and nodes in limits and failures");
}

void check_lists(std::int64_t modules, std::int64_t terminals) {
  check(modules, kMaxListed, "modules");
  check(terminals, kMaxListed, "sources and sinks");
}

}  // namespace capscale
