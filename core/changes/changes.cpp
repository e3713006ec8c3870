#include "changes/changes.hpp"

#include <algorithm>
#include <cmath>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using JsonKind = JsonTree::Kind;

bool is_set(bool on) { return on; }
template <class Value>
bool is_set(const std::optional<Value>& value) {
  return value.has_value();
}
template <class Value>
bool is_set(const std::vector<Value>& values) {
  return !values.empty();
}

void check_value(const ChangeOption& /*option*/, bool /*on*/) {}
void check_value(const ChangeOption& /*option*/, const DesignFiles& /*files*/) {}
template <class Value>
void check_value(const ChangeOption& option, const std::optional<Value>& value) {
  if (value) option.check(*value);
}
void check_value(const ChangeOption& /*option*/, const std::vector<std::string>& /*names*/) {}

std::string json_text_of(const JsonTree& tree, JsonTree::Value value) {
  const bool is_object = tree.kind(value) == JsonKind::kObject;
  if (tree.kind(value) == JsonKind::kString) return json_quoted(tree.string(value));
  if (!is_object && tree.kind(value) != JsonKind::kArray) return std::string(tree.spot(value));
  std::string text;
  for (const JsonTree::Value child : tree.children(value)) {
    text += (text.empty() ? "" : ",") + json_text_of(tree, child);
    if (is_object) text += ':' + json_text_of(tree, child + 1);
  }
  return is_object ? '{' + text + '}' : '[' + text + ']';
}

/// Reads one change into a member of its type.
struct ChangeReader {
  const JsonTree& tree;
  JsonTree::Value value;
  const ChangeOption& option;
  const DesignLoader& load;

  [[noreturn]] void refuse(const Message& wanted) const {
    tree.refuse(value,
                {"json.expected", "expected {0}, found {1}", wanted, cited(tree.spot(value))});
  }
  std::string text(JsonTree::Value item) const {
    tree.expect(item, JsonKind::kString, "a string");
    return tree.string(item);
  }
  double number() const {
    const std::optional<double> parsed =
        parse_numeral(tree.expect(value, JsonKind::kNumber, "a number")).with_point;
    if (!parsed) refuse(term("a shorter number"));
    option.check(*parsed);
    return *parsed;
  }

  void read(bool& on) const {
    on = tree.expect(value, JsonKind::kBoolean, "true or false") == "true";
  }
  void read(std::optional<double>& amount) const { amount = number(); }
  void read(std::optional<int>& count) const {
    const double given = number();
    if (given != std::trunc(given)) refuse(term("a whole number"));
    count = static_cast<int>(given);
  }
  void read(std::vector<std::string>& names) const {
    if (tree.kind(value) == JsonKind::kString) return names.push_back(text(value));
    for (const JsonTree::Value item : tree.list(value)) names.push_back(text(item));
  }
  void read(DesignFiles& files) const { files = design_files_at(tree, value, option.name, load); }
};

/// Writes a change that is given.
struct ChangeWriter {
  const std::string& design_json;

  std::string text(const DesignFiles& /*files*/) const { return design_json; }
  static std::string text(bool /*on*/) { return "true"; }
  template <class Value>
  static std::string text(const std::optional<Value>& value) {
    return exact_text(*value);
  }
  static std::string text(const std::vector<std::string>& names) {
    std::string list;
    for (const std::string& name : names) list += (list.empty() ? "" : ",") + json_quoted(name);
    return '[' + list + ']';
  }
};

}  // namespace

const std::vector<ChangeOption>& change_options() {
  using Range = OptionFacts::Range;
  constexpr auto kPlain = OptionFacts::Role::kPlain;
  constexpr Range kCount{0, kMaxCount};
  constexpr Range kAmount{0, kMaxMagnitude};
  static const std::vector<ChangeOption> options{
      {{"open", "Require a site or an arc: its name, its id or FROM->TO"}, &Changes::open, "NAME"},
      {{"close", "Forbid a node or an arc"}, &Changes::close, "NAME"},
      {{"demandFactor", "Multiply every demand; supplies stay", kPlain, Range{0, 1e9, true}},
       &Changes::demand_factor,
       "X"},
      {{"minSites", "Open at least this many sites", kPlain, kCount}, &Changes::min_sites, "N"},
      {{"maxSites", "Open at most this many sites", kPlain, kCount}, &Changes::max_sites, "N"},
      {{"budget", "Limit the cost of everything that is built", kPlain, kAmount},
       &Changes::budget,
       "X"},
      {{"singleSource", "Serve each node where a demand ends over one arc"},
       &Changes::single_source},
      {{"singlePath", "Send each commodity along one path"}, &Changes::single_path},
      {{"survive", "Survive these failures, one at a time"},
       &Changes::survive,
       "each-arc|each-site|NAME"},
      {{"maxDistance", "Forbid longer arcs into nodes where a demand ends", kPlain, kAmount},
       &Changes::max_distance,
       "KM"},
      {{"installed", "Take an earlier design as built and paid for"},
       &Changes::installed,
       "DESIGN"},
  };
  return options;
}

bool ChangeOption::is_given(const Changes& changes) const {
  return std::visit([&](auto field) { return is_set(changes.*field); }, member);
}

bool has_changes(const Changes& changes) {
  return std::any_of(change_options().begin(), change_options().end(),
                     [&](const ChangeOption& option) { return option.is_given(changes); });
}

void check_changes(const Changes& changes) {
  for (const ChangeOption& option : change_options())
    std::visit([&](auto field) { check_value(option, changes.*field); }, option.member);
  if (changes.min_sites && changes.max_sites && *changes.min_sites > *changes.max_sites) {
    throw InputError({"change.crossed_limits", "min-sites is {0}, which is above max-sites, {1}",
                      *changes.min_sites, *changes.max_sites});
  }
}

DesignFiles design_files_at(const JsonTree& tree, JsonTree::Value value, std::string_view name,
                            const DesignLoader& load) {
  if (load && tree.kind(value) == JsonKind::kString) return load(tree.string(value));
  tree.expect(value, JsonKind::kObject, "an object");
  return {{std::string(name), json_text_of(tree, value)}};
}

Changes take_changes(const JsonTree& tree, JsonObject& object, const DesignLoader& load) {
  Changes changes;
  for (const ChangeOption& option : change_options()) {
    const std::optional<JsonTree::Value> value = object.given(option.spelt_with('_'));
    if (!value) continue;
    const ChangeReader reader{tree, *value, option, load};
    std::visit([&](auto field) { reader.read(changes.*field); }, option.member);
  }
  check_changes(changes);
  return changes;
}

Changes changes_from_json(const Source& json, const DesignLoader& load) {
  const JsonTree tree(json);
  JsonObject object(tree, JsonTree::kRoot);
  Changes changes = take_changes(tree, object, load);
  const auto unknown = object.leftovers();
  if (unknown.empty()) return changes;
  std::vector<Message> names;
  for (const ChangeOption& option : change_options()) names.emplace_back(option.spelt_with('_'));
  tree.refuse(unknown[0].second, {"change.unknown", "unknown change {0}; expected one of {1}",
                                  cited(unknown[0].first), listed(names)});
}

std::string changes_json(const Changes& changes, const std::string& design_json) {
  const ChangeWriter writer{design_json};
  std::string members;
  for (const ChangeOption& option : change_options()) {
    if (!option.is_given(changes)) continue;
    members += (members.empty() ? "" : ",") + json_quoted(option.spelt_with('_')) + ':' +
               std::visit([&](auto field) { return writer.text(changes.*field); }, option.member);
  }
  return '{' + members + '}';
}

}  // namespace capscale
