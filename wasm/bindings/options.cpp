#include "options.hpp"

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

void take(const val& option, Formulation& target) {
  if (option.strictlyEquals(val("arc"))) target = Formulation::kArc;
}

template <class Value>
val given(const Value& value) {
  return val(value);
}

template <class Value>
val given(const std::optional<Value>& value) {
  return value ? val(*value) : val::null();
}

val given(Formulation formulation) {
  return val(formulation == Formulation::kArc ? "arc" : "path");
}

template <class AnySettings, class Visit>
void for_each_parameter(AnySettings& settings, const Visit& visit) {
  visit("timeLimit", settings.time_limit);
  visit("iterations", settings.iterations);
  visit("seed", settings.seed);
  visit("threads", settings.threads);
  visit("lambda", settings.lambda);
  visit("threshold", settings.threshold);
  visit("delta", settings.delta);
  visit("roundEvery", settings.round_every);
  visit("asPrinted", settings.as_printed);
  visit("formulation", settings.formulation);
  visit("perturbation", settings.perturbation);
  visit("memory", settings.memory);
}

}  // namespace

Settings settings_of(const val& options) {
  Settings settings;
  take(options["method"], settings.method);
  take(options["relaxation"], settings.method);
  take(options["worker"], settings.worker);
  for_each_parameter(settings, [&](const char* name, auto& value) { take(options[name], value); });
  return settings;
}

val js_options(const Settings& settings) {
  val options = val::object();
  for_each_parameter(settings,
                     [&](const char* name, const auto& value) { options.set(name, given(value)); });
  return options;
}

ReadOptions read_options_of(const val& options) {
  ReadOptions reading;
  take(options["sndlibModel"], reading.sndlib_model);
  return reading;
}

Recipe recipe_of(const val& options) {
  Recipe recipe;
  take(options["nodes"], recipe.nodes);
  take(options["arcs"], recipe.arcs);
  take(options["commodities"], recipe.commodities);
  take(options["seed"], recipe.seed);
  take(options["version"], recipe.version);
  recipe.fixed_costs_dominate = !options["costs"].strictlyEquals(val("variable"));
  recipe.tight_capacity = options["capacity"].strictlyEquals(val("tight"));
  return recipe;
}

}  // namespace capscale
