// The nodes and arcs of a network, by the names that a planner has for them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"
#include "model/labels.hpp"
#include "model/message.hpp"

namespace capscale {

struct Part {
  bool is_arc = false;
  int index = 0;
  bool operator==(const Part&) const = default;
};

/// `name` is a node's name or id, an arc's id, or FROM->TO. "node:NAME" and "arc:ID" tell the two
/// kinds apart, and "arc#7" is an arc by its number. Throws InputError, with the nearest names, for
/// one that is unknown or ambiguous.
Part part_named(const Instance& instance, std::string_view name);

/// A node's name, or as `arc_name`.
Message name_of(const Instance& instance, Part part);

/// The first few names of these nodes, and how many more there are.
Message names_of(const Instance& instance, const std::vector<int>& nodes);

}  // namespace capscale
