#include "changes/part_names.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

constexpr std::string_view kNodePrefix = "node:";
constexpr std::string_view kArcPrefix = "arc:";
constexpr std::string_view kNumberPrefix = "arc#";
constexpr std::string_view kArrows[] = {"->", "→", "↔"};
constexpr std::size_t kNearestListed = 3;
constexpr std::size_t kMatchesListed = 8;
/// Longer names are compared by their beginnings.
constexpr std::size_t kBytesCompared = 60;

/// The places of `name` among `count` names. Accents may be composed or not.
template <class NameAt>
std::vector<int> places_of(std::string_view name, std::size_t count, NameAt name_at) {
  const std::string wanted = composed(name);
  std::vector<int> exact;
  std::vector<int> alike;
  for (int i = 0; i < static_cast<int>(count) && !name.empty(); ++i) {
    if (name_at(i) == name) exact.push_back(i);
    if (composed(name_at(i)) == wanted) alike.push_back(i);
  }
  return exact.empty() ? alike : exact;
}

std::vector<int> with_id(const std::vector<std::string>& ids, std::string_view id) {
  return places_of(id, ids.size(), [&](int i) -> const std::string& { return ids[i]; });
}

std::vector<int> nodes_named(const Instance& instance, std::string_view name) {
  const std::vector<int> nodes =
      places_of(name, instance.data().nodes.size(),
                [&](int n) -> const std::string& { return instance.node(n).name; });
  return nodes.empty() ? with_id(instance.data().ids.nodes, name) : nodes;
}

std::set<int> arcs_named(const Instance& instance, std::string_view name) {
  const std::vector<int> by_id = with_id(instance.data().ids.arcs, name);
  std::set<int> arcs(by_id.begin(), by_id.end());
  if (!arcs.empty()) return arcs;
  const auto add_between = [&](std::string_view tail, std::string_view head) {
    for (const int from : nodes_named(instance, trimmed(tail))) {
      for (const int to : nodes_named(instance, trimmed(head))) {
        for (int a = 0; a < instance.arc_count(); ++a) {
          if (leads(instance.arc(a), from, to)) arcs.insert(a);
        }
      }
    }
  };
  // A node's own name may have an arrow in it.
  for (const std::string_view arrow : kArrows) {
    for (auto at = name.find(arrow); at != std::string_view::npos; at = name.find(arrow, at + 1))
      add_between(name.substr(0, at), name.substr(at + arrow.size()));
  }
  return arcs;
}

std::string by_number(int arc) { return std::string(kNumberPrefix) + std::to_string(arc + 1); }

std::vector<Part> parts_named(const Instance& instance, std::string_view name) {
  std::vector<Part> parts;
  const auto add = [&](bool is_arc, const auto& indices) {
    for (const int index : indices) parts.push_back({is_arc, index});
  };
  for (int a = 0; name.starts_with(kNumberPrefix) && a < instance.arc_count(); ++a) {
    if (name == by_number(a)) return {{true, a}};
  }
  if (name.starts_with(kNodePrefix))
    add(false, nodes_named(instance, name.substr(kNodePrefix.size())));
  if (name.starts_with(kArcPrefix)) add(true, arcs_named(instance, name.substr(kArcPrefix.size())));
  if (!parts.empty()) return parts;
  add(false, nodes_named(instance, name));
  add(true, arcs_named(instance, name));
  return parts;
}

std::string comparable(std::string_view name) {
  return folded(unaccented(composed(name))).substr(0, kBytesCompared);
}

/// Levenshtein's distance, except that a name which contains the other is one edit from it.
int edits_between(const std::string& typed, const std::string& name) {
  if (typed == name) return 0;
  if (typed.size() > 2 && name.find(typed) != std::string::npos) return 1;
  std::vector<int> row(name.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : typed) {
    int diagonal = row[0]++;
    for (std::size_t j = 0; j < name.size(); ++j) {
      const int least = std::min({row[j], row[j + 1], diagonal - (letter == name[j] ? 1 : 0)}) + 1;
      diagonal = std::exchange(row[j + 1], least);
    }
  }
  return row.back();
}

Message nearest_names(const Instance& instance, std::string_view name) {
  const std::string typed = comparable(name);
  std::set<std::pair<int, std::string>> nearest;
  const auto consider = [&](const std::string& known) {
    if (!known.empty()) nearest.emplace(edits_between(typed, comparable(known)), known);
    if (nearest.size() > kNearestListed) nearest.erase(std::prev(nearest.end()));
  };
  const InstanceData& data = instance.data();
  for (const Node& node : data.nodes) consider(node.name);
  for (const std::string& id : data.ids.nodes) consider(id);
  for (const std::string& id : data.ids.arcs) consider(id);
  if (name.find_first_of("->") != std::string_view::npos || name.find("→") != std::string::npos) {
    for (const Arc& arc : data.arcs)
      consider(data.nodes[arc.from].name + "->" + data.nodes[arc.to].name);
  }
  std::vector<Message> names;
  names.reserve(nearest.size());
  for (const auto& [edits, known] : nearest) names.emplace_back(cited(known));
  return listed(names);
}

/// A name for the part that no other has.
std::string unique_name(const Instance& instance, Part part) {
  if (!part.is_arc) return cited(std::string(kNodePrefix) + instance.node(part.index).name);
  const std::vector<std::string>& ids = instance.data().ids.arcs;
  const bool by_id = !ids.empty() && parts_named(instance, ids[part.index]) == std::vector{part};
  return cited(by_id ? ids[part.index] : by_number(part.index)) + " (" +
         ends_of(instance, part.index) + ")";
}

}  // namespace

Part part_named(const Instance& instance, std::string_view name) {
  std::vector<Part> parts = parts_named(instance, name);
  if (parts.size() == 1) return parts[0];
  if (parts.empty()) {
    throw InputError({"change.unknown_name",
                      "no node or arc is named {0}; the nearest names are {1}", cited(name),
                      nearest_names(instance, name)});
  }
  const std::size_t count = parts.size();
  parts.resize(std::min(count, kMatchesListed));
  std::vector<Message> names;
  names.reserve(parts.size());
  for (const Part part : parts) names.emplace_back(unique_name(instance, part));
  throw InputError({"change.ambiguous_name", "the name {0} is ambiguous, with {1} matches; use {2}",
                    cited(name), count, listed(names)});
}

Message names_of(const Instance& instance, const std::vector<int>& nodes) {
  constexpr std::size_t kNamesListed = 12;
  std::vector<Message> names;
  for (std::size_t i = 0; i < std::min(nodes.size(), kNamesListed); ++i)
    names.emplace_back(instance.node(nodes[i]).name);
  if (nodes.size() <= kNamesListed) return listed(names);
  return {"change.more_names", "{0} and {1} more", listed(names), nodes.size() - kNamesListed};
}

Message name_of(const Instance& instance, Part part) {
  if (!part.is_arc) return instance.node(part.index).name;
  return arc_name(instance, part.index);
}

}  // namespace capscale
