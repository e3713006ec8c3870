// A network with a planner's changes made.
#pragma once

#include <string>
#include <vector>

#include "changes/changes.hpp"
#include "changes/distances.hpp"
#include "changes/part_names.hpp"
#include "model/solution.hpp"

namespace capscale {

struct Variant {
  /// The changed network. Its nodes, arcs and commodities keep their numbers.
  Reading reading;
  /// The changes as a JSON object, for a result to record. Empty if there are none.
  std::string changes_json{};
  /// The nodes and arcs that the changes have made required or forbidden.
  std::vector<Part> decided{};
  /// Those that were opened by name.
  std::vector<Part> opened{};
  bool has_installed_design = false;
};

/// `reading` came from `source`. Throws InputError.
Variant variant_of(Reading reading, const Changes& changes, const NetworkFiles& source);

/// Reads a design for the variant, and opens and closes in it what the changes have decided. A site
/// that is opened by name brings its arcs that cost nothing to build. Throws InputError.
Solution design_for(const Variant& variant, const DesignFiles& files, const Decoder& decoder,
                    Notices& notices);

/// Closing takes its modules too. Says whether that is a change to the design.
bool set_open(Solution& design, Part part, bool open);

/// The arcs that the design could use at no cost and against no limit, but does not build.
std::vector<int> free_arcs_left_out(const Instance& instance, const Solution& design);

/// Says once that the design leaves out arcs that it could have for nothing, if it does.
void note_free_arcs(const Instance& instance, const Solution& design, Notices& notices);

}  // namespace capscale
