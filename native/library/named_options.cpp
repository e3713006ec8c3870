#include "library/named_options.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "changes/changes.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "system/team.hpp"

namespace capscale {
namespace {

using OptionKind = OptionFacts::Kind;
using OptionRole = OptionFacts::Role;

bool is_among(const NamedOptions& given, const OptionFacts& option) {
  const std::string name = option.spelt_with('_');
  return std::any_of(given.begin(), given.end(),
                     [&](const auto& each) { return each.first == name; });
}

[[noreturn]] void refuse_value(const std::string& name, const std::string& wanted,
                               const OptionValue& value) {
  std::string found;
  if (const bool* on = std::get_if<bool>(&value)) found = *on ? "true" : "false";
  if (const double* number = std::get_if<double>(&value))
    found = std::isnan(*number) ? "NaN" : Message(*number).text();
  if (const std::string* text = std::get_if<std::string>(&value)) found = cited(*text);
  throw InputError(name + " must be " + wanted + ", not " + found);
}

/// As the core's table takes it.
double number_for(OptionFacts option, const std::string& name, const OptionValue& value) {
  if (option.kind == OptionKind::kSwitch) {
    if (const bool* on = std::get_if<bool>(&value)) return *on ? 1 : 0;
    refuse_value(name, "true or false", value);
  }
  if (option.kind == OptionKind::kChoice) {
    const std::vector<std::string_view>& choices = option.choices;
    const std::string* text = std::get_if<std::string>(&value);
    const auto found = text ? std::find(choices.begin(), choices.end(), *text) : choices.end();
    if (found != choices.end()) return static_cast<double>(found - choices.begin());
    refuse_value(name, "one of " + listed({choices.begin(), choices.end()}).text(), value);
  }
  const double* number = std::get_if<double>(&value);
  if (number == nullptr || std::isnan(*number)) refuse_value(name, "a number", value);
  if (option.kind != OptionKind::kNumber) {
    if (*number != std::floor(*number)) refuse_value(name, "a whole number", value);
    const double most = option.kind == OptionKind::kSeed ? std::numeric_limits<std::uint32_t>::max()
                                                         : std::numeric_limits<int>::max();
    if (!option.range) option.range = OptionFacts::Range{0, most};
  }
  option.name = name;  // So that the message spells it as the caller does.
  option.check(*number);
  return *number;
}

template <class Target>
void set_all(const Options<Target>& options, Target& target, const NamedOptions& given) {
  for (const auto& [name, value] : given) {
    std::vector<Message> names;
    const Option<Target>* found = nullptr;
    for (const Option<Target>& option : options) {
      if (option.role == OptionRole::kLibraryOnly) continue;
      if (names.emplace_back(option.spelt_with('_')).text() == name) found = &option;
    }
    if (found == nullptr) refuse_value("an option", "one of " + listed(names).text(), name);
    found->set(target, number_for(*found, name, value));
  }
  for (const Option<Target>& option : options) {
    if (option.role == OptionRole::kRequired && !is_among(given, option))
      throw InputError(option.spelt_with('_') + " must be given");
  }
}

OptionInfo info_of(const OptionFacts& option, const char* kind) {
  OptionInfo info{.name = option.spelt_with('_'),
                  .help = std::string(option.help),
                  .kind = kind,
                  .required = option.role == OptionRole::kRequired,
                  .choices = {option.choices.begin(), option.choices.end()}};
  if (option.range) {
    info.least = option.range->least;
    info.most = option.range->most;
  }
  return info;
}

template <class Target>
std::vector<OptionInfo> table_of(const Options<Target>& options) {
  constexpr std::array kKinds{"number", "whole", "whole", "switch", "choice"};
  std::vector<OptionInfo> table;
  for (const Option<Target>& option : options) {
    if (option.role == OptionRole::kLibraryOnly) continue;
    OptionInfo& info =
        table.emplace_back(info_of(option, kKinds[static_cast<std::size_t>(option.kind)]));
    const std::optional<double> value = option.get(Target{});
    if (!value || info.required) continue;
    info.by_default = *value;
    if (option.kind == OptionKind::kSwitch) info.by_default = *value != 0;
    if (option.kind == OptionKind::kChoice)
      info.by_default = info.choices[static_cast<std::size_t>(*value)];
  }
  return table;
}

std::vector<MethodInfo> methods_for(Goal goal) {
  std::vector<MethodInfo> table;
  for (const MethodEntry& entry : catalogue()) {
    if (entry.goal != goal) continue;
    table.push_back({.name = std::string(entry.name),
                     .summary = std::string(entry.summary),
                     .default_iterations = entry.default_iterations,
                     .default_time_limit = entry.default_time_limit});
    for (const std::string_view name : entry.parameters)
      table.back().parameters.push_back(OptionFacts{.name = name}.spelt_with('_'));
  }
  return table;
}

}  // namespace

void set_by_name(Settings& settings, const NamedOptions& given) {
  set_all(run_options(), settings, given);
}

Recipe recipe_from(const NamedOptions& given) {
  Recipe recipe;
  set_all(recipe_options(), recipe, given);
  return recipe;
}

void refuse_parameters(const NamedOptions& given, const std::string& function) {
  for (const Option<Settings>& option : run_options()) {
    if (option.role == OptionRole::kParameter && is_among(given, option))
      throw InputError(function + " does not take " + option.spelt_with('_'));
  }
}

void note_unused(Goal goal, const Settings& settings, const NamedOptions& given,
                 std::vector<std::string>& notices) {
  const MethodEntry& method = find_method(goal, settings.method);
  for (const Option<Settings>& option : run_options()) {
    if (!is_among(given, option)) continue;
    if (option.role == OptionRole::kParameter && !method.reads(option.name))
      notices.push_back(settings.method + " does not use " + option.spelt_with('_'));
    if (option.name != "threads") continue;
    if (const auto reason = reason_for_one_thread(settings)) notices.push_back(*reason);
  }
}

inline namespace v1 {

std::vector<OptionInfo> run_option_table() { return table_of(run_options()); }

std::vector<OptionInfo> generator_option_table() { return table_of(recipe_options()); }

std::vector<OptionInfo> change_option_table() {
  constexpr std::array kKinds{"switch", "number", "whole", "names", "design"};
  static_assert(kKinds.size() == std::variant_size_v<decltype(ChangeOption::member)>);
  std::vector<OptionInfo> table;
  for (const ChangeOption& option : change_options())
    table.push_back(info_of(option, kKinds[option.member.index()]));
  return table;
}

std::vector<MethodInfo> method_table() { return methods_for(Goal::kSolve); }

std::vector<MethodInfo> relaxation_table() { return methods_for(Goal::kBound); }

std::vector<std::string> format_names() { return writable_formats(); }

}  // namespace v1
}  // namespace capscale
