#include "model/recipe.hpp"

#include <algorithm>

#include "model/errors.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using Role = OptionFacts::Role;
using Range = OptionFacts::Range;

template <auto kMember>
constexpr auto kField = option<Recipe, kMember>;

void check_count(const char* name, int count, int most) {
  OptionFacts{.name = name, .range = Range{0, static_cast<double>(most)}}.check(count);
}

}  // namespace

const Options<Recipe>& recipe_options() {
  static const Options<Recipe> options{
      kField<&Recipe::nodes>({"nodes", "How many nodes", Role::kRequired}),
      kField<&Recipe::arcs>({"arcs", "How many arcs", Role::kRequired}),
      kField<&Recipe::commodities>({"commodities", "How many commodities", Role::kRequired}),
      kField<&Recipe::fixed_costs_dominate>(
          {.name = "costs", .help = "Which costs dominate", .choices = {"variable", "fixed"}}),
      kField<&Recipe::tight_capacity>(
          {.name = "capacity", .help = "The capacities", .choices = {"loose", "tight"}}),
      kField<&Recipe::seed>({"seed", "Picks the instance"}),
      kField<&Recipe::version>({"version", "The generator's", Role::kLibraryOnly}),
      kField<&Recipe::direction>({.name = "direction",
                                  .help = "Of every arc",
                                  .choices = {"one-way", "shared", "each-way"}}),
      kField<&Recipe::modules>({"modules", "How many sizes of module", Role::kPlain, Range{0, 4}}),
      kField<&Recipe::existing>(
          {"existing", "The share of arcs with existing capacity", Role::kPlain, Range{0, 1}}),
      kField<&Recipe::required>({"required", "How many arcs are required"}),
      kField<&Recipe::forbidden>({"forbidden", "How many arcs are forbidden"}),
      kField<&Recipe::sites>({"sites", "How many nodes are sites"}),
      kField<&Recipe::sources>(
          {"sources", "How many sources a commodity has", Role::kPlain, Range{1, 10}}),
      kField<&Recipe::penalty>({"penalty", "Let demand go unserved at a penalty"}),
      kField<&Recipe::site_sizes>(
          {"siteSizes", "How many sizes a site may have", Role::kPlain, Range{0, 4}}),
      kField<&Recipe::required_sites>({"requiredSites", "How many sites are required"}),
      kField<&Recipe::sink_penalties>(
          {"sinkPenalties", "Give each further source a sink with its own penalty"}),
      kField<&Recipe::limits>({"limits", "Limit the open arcs, the open sites and their cost"}),
      kField<&Recipe::single_sources>({"singleSources", "How many nodes have a single source"}),
      kField<&Recipe::single_paths>({"singlePaths", "How many commodities take a single path"}),
      kField<&Recipe::failures>({"failures", "How many arcs may fail, one at a time"}),
  };
  return options;
}

void check(const Recipe& recipe) {
  if (recipe.version != kGeneratorVersion) {
    throw InputError({"generate.version",
                      "generator version {0} is unknown: this release has version {1}",
                      recipe.version, kGeneratorVersion});
  }
  const bool two_way = recipe.direction != Direction::kOneWay;
  const auto check_least = [](const char* name, int count, int least) {
    if (count < least)
      throw InputError({"generate.least", "{0} must be at least {1}", name, least});
  };
  check_least("nodes", recipe.nodes, two_way ? 3 : 2);
  check_least("commodities", recipe.commodities, 1);
  check_ranges(recipe_options(), recipe);
  check_size(recipe.nodes, recipe.arcs, std::int64_t{recipe.commodities} * recipe.sources);
  const std::int64_t most = std::int64_t{recipe.nodes} * (recipe.nodes - 1) / (two_way ? 2 : 1);
  if (recipe.arcs < recipe.nodes || recipe.arcs > most) {
    throw InputError({"generate.arcs",
                      "arcs must be from {0} (a ring) to {1} (every pair) for {0} nodes",
                      recipe.nodes, most});
  }
  check_count("forbidden", recipe.forbidden, recipe.arcs - recipe.nodes);
  check_count("required", recipe.required, recipe.arcs - recipe.forbidden);
  check_count("sites", recipe.sites, recipe.nodes - 2);
  check_count("requiredSites", recipe.required_sites, recipe.sites);
  check_count("singleSources", recipe.single_sources, recipe.nodes);
  check_count("singlePaths", recipe.single_paths, recipe.commodities);
  check_count("failures", recipe.failures,
              recipe.arcs - recipe.forbidden - (two_way ? 0 : recipe.nodes));
  if (recipe.site_sizes > 0 && recipe.sites == 0)
    throw InputError({"generate.no_sites", "sizes of sites need sites to be at least 1"});
  if (recipe.sink_penalties && recipe.sources == 1)
    throw InputError({"generate.one_sink", "penalties by sink need sources to be at least 2"});
  if (recipe.single_paths > 0 && recipe.sources > 1)
    throw InputError({"generate.many_sources", "single paths need sources to be 1"});
}

}  // namespace capscale
