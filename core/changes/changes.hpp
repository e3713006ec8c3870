// What a planner may change in a network after reading it. Each change is declared once, in a table
// from which the flags, the JavaScript options, the JSON object and the help all follow.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/formats.hpp"
#include "formats/json/json_object.hpp"
#include "model/option.hpp"

namespace capscale {

/// A result, a workbook, or the files of a plan's folder.
using DesignFiles = std::vector<InputFile>;

struct Changes {
  std::vector<std::string> open{};
  std::vector<std::string> close{};
  std::optional<double> demand_factor{};
  std::optional<int> min_sites{};
  std::optional<int> max_sites{};
  std::optional<double> budget{};
  bool single_source = false;
  bool single_path = false;
  std::vector<std::string> survive{};    // kEachArc, kEachSite, or the name of a node or an arc.
  std::optional<double> max_distance{};  // km
  DesignFiles installed{};
};

constexpr std::string_view kEachArc = "each-arc";
constexpr std::string_view kEachSite = "each-site";

/// The type of its member says what a change takes. Its `kind` is not used.
struct ChangeOption : OptionFacts {
  using Switch = bool Changes::*;
  using Number = std::optional<double> Changes::*;
  using Count = std::optional<int> Changes::*;
  using Names = std::vector<std::string> Changes::*;
  using Files = DesignFiles Changes::*;

  std::variant<Switch, Number, Count, Names, Files> member;
  std::string_view value_name{};  // As in "--max-distance KM".

  bool is_given(const Changes& changes) const;
};

const std::vector<ChangeOption>& change_options();

bool has_changes(const Changes& changes);

/// Refuses by name what is wrong whatever the network. Throws InputError.
void check_changes(const Changes& changes);

/// Gives the files at a path. Throws InputError.
using DesignLoader = std::function<DesignFiles(const std::string& path)>;

/// An object, as one file called `name`; or a path, if there is a loader. Throws InputError.
DesignFiles design_files_at(const JsonTree& tree, JsonTree::Value value, std::string_view name,
                            const DesignLoader& load = {});

/// Takes the changes, in snake case, from an object that may have other members too. A design is an
/// object, or a path if there is a loader. Throws InputError.
Changes take_changes(const JsonTree& tree, JsonObject& object, const DesignLoader& load = {});

/// The same for an object that may hold nothing else.
Changes changes_from_json(const Source& json, const DesignLoader& load = {});

/// The object that those two read. `design_json` stands for the installed design.
std::string changes_json(const Changes& changes, const std::string& design_json);

}  // namespace capscale
