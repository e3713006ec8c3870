#include "options.hpp"

#include <array>

#include "changes/changes.hpp"

namespace capscale {
namespace {

template <class Value>
void take(const val& option, Value& target) {
  if (!option.isUndefined()) target = option.as<Value>();
}

template <class Value>
void take(const val& option, std::optional<Value>& target) {
  if (!option.isUndefined()) target = option.as<Value>();
}

template <class Target>
void take_all(const val& given, const Options<Target>& options, Target& target) {
  for (const Option<Target>& option : options) {
    val value = given[js_text(option.name)];
    if (value.isUndefined()) continue;
    if (!option.choices.empty())
      value = js_texts(option.choices).template call<val>("indexOf", value);
    option.set(target, val::global("Number")(value).as<double>());
  }
}

val js_value(const OptionFacts& option, std::optional<double> value) {
  if (!value) return val::null();
  if (option.kind == OptionFacts::Kind::kSwitch) return val(*value != 0);
  if (option.choices.empty()) return val(*value);
  return js_text(option.choices[static_cast<std::size_t>(*value)]);
}

val js_entry(const OptionFacts& option, std::optional<double> by_default) {
  constexpr std::array kKinds{"number", "whole", "seed", "switch", "choice"};
  const bool required = option.role == OptionFacts::Role::kRequired;
  val entry = val::object();
  entry.set("name", js_text(option.name));
  entry.set("kind", kKinds[static_cast<std::size_t>(option.kind)]);
  entry.set("required", required);
  entry.set("default", required ? val::null() : js_value(option, by_default));
  entry.set("choices", js_texts(option.choices));
  entry.set("min", option.range ? val(option.range->least) : val::null());
  entry.set("max", option.range ? val(option.range->most) : val::null());
  return entry;
}

template <class Target>
val js_entries(const Options<Target>& options) {
  val entries = val::array();
  for (const Option<Target>& option : options) {
    entries.call<void>("push", js_entry(option, option.get(Target{})));
  }
  return entries;
}

val js_change_entries() {
  val entries = val::array();
#ifndef CAPSCALE_STARTER  // The page's first screen makes no changes: see ../CMakeLists.txt.
  constexpr std::array kKinds{"switch", "number", "whole", "names", "design"};
  static_assert(kKinds.size() == std::variant_size_v<decltype(ChangeOption::member)>);
  for (const ChangeOption& option : change_options()) {
    val entry = js_entry(option, std::nullopt);
    entry.set("kind", kKinds[option.member.index()]);
    entries.call<void>("push", entry);
  }
#endif
  return entries;
}

std::vector<std::pair<std::string, std::string>> pairs_in(const val& record) {
  std::vector<std::pair<std::string, std::string>> pairs;
  if (record.isUndefined()) return pairs;
  const val entries = val::global("Object").call<val>("entries", record);
  for (const val& entry : emscripten::vecFromJSArray<val>(entries))
    pairs.emplace_back(entry[0].as<std::string>(), entry[1].as<std::string>());
  return pairs;
}

CapacityRule rule_of(val rule) {
  return [rule = std::move(rule)](const ScaledArc& arc) mutable {
    return rule(arc.arc + 1, arc.capacity, arc.true_capacity, arc.openness, arc.load, arc.lambda,
                arc.iteration)
        .as<double>();
  };
}

}  // namespace

Settings settings_of(const val& options) {
  Settings settings;
  take(options["method"], settings.method);
  take(options["relaxation"], settings.method);
  take_all(options, run_options(), settings);
  if (const val rule = options["rule"]; !rule.isUndefined()) settings.next_capacity = rule_of(rule);
  return settings;
}

val js_options(const Settings& settings) {
  val options = val::object();
  for (const Option<Settings>& option : run_options()) {
    if (option.role == OptionFacts::Role::kLibraryOnly) continue;
    options.set(js_text(option.name), js_value(option, option.get(settings)));
  }
  return options;
}

val js_option_tables() {
  val tables = val::object();
  tables.set("run", js_entries(run_options()));
  tables.set("generate", js_entries(recipe_options()));
  tables.set("changes", js_change_entries());
  return tables;
}

ReadOptions read_options_of(const val& options) {
  ReadOptions reading;
  take(options["sndlibModel"], reading.sndlib_model);
  take(options["fixedCostFactor"], reading.fixed_cost_factor);
  take(options["capacityFactor"], reading.capacity_factor);
  if (const val how = options["twoWay"]; !how.isUndefined()) {
    reading.two_way = how.strictlyEquals(val("shared")) ? Direction::kShared : Direction::kEachWay;
  }
  reading.columns = pairs_in(options["columns"]);
#ifndef CAPSCALE_STARTER  // The page's first screen reads no tables: see ../CMakeLists.txt.
  reading.answers = pairs_in(options["answers"]);
  if (const val file = options["mapping"]; !file.isUndefined())
    reading.mapping = {bytes_of(file["name"]), bytes_of(file["data"])};
#endif
  return reading;
}

Recipe recipe_of(const val& options) {
  Recipe recipe;
  take_all(options, recipe_options(), recipe);
  return recipe;
}

}  // namespace capscale
