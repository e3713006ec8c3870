// Round trips, the hash, and properties that no format or numbering may change.
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

#include "formats/globe.hpp"
#include "methods/run.hpp"
#include "model/random.hpp"
#include "sample.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

Instance through(const Instance& instance, const std::string& format) {
  const std::string text = write_instance(instance, format).text;
  INFO(text);
  const Reading reading = read_text(text);
  CHECK(reading.format == format);
  return reading.instance;
}

std::string losses(const Instance& instance, const std::string& format) {
  return joined(write_instance(instance, format).notices);
}

/// Names made of whatever has a meaning to one of the formats, a spreadsheet or a page.
InstanceData with_hostile_names(InstanceData data, Random& random) {
  static const std::vector<std::string> pieces{
      "=1+1",   "'",         "\"",
      ",",      ";",         "\t",
      "\n",     "\r",        " ",
      "#",      "-",         "+",
      "@",      "＝",        "|",
      "\\",     "1",         "１",
      ".0",     ".",         "a",
      "A",      "from",      "to",
      "node",   "x",         "Total",
      "---",    "```",       "\uFEFF",
      "\u00A0", "港",        "🚢",
      "inf",    "\u00E1",    "\u0301",
      "sep=",   "</script>", "<img src=x onerror=alert(1)>"};
  for (Node& node : data.nodes) node.name.clear();
  for (Node& node : data.nodes) {
    std::string name = random.pick(pieces);
    const auto taken = [&](const Node& other) { return other.name == name; };
    while (random.chance(0.4) || std::any_of(data.nodes.begin(), data.nodes.end(), taken)) {
      name += random.pick(pieces);
    }
    node.name = name;
    if (random.chance(0.1)) node.position = {random.between(-1e3, 1e3), random.below(9999) / 1e3};
  }
  return data;
}

/// Any mix of the wide features, with their zeros and infinities, and ids as hostile as the names.
InstanceData widened(InstanceData data, Random& random) {
  const double share = random.pick(std::vector{0.1, 0.5, 1.0});
  const auto sometimes = [&] { return random.chance(share) && random.chance(0.7); };
  const auto amount = [&] { return random.pick(std::vector{0.0, 1.0, 1.125, 1200.0, 1e-9, 3e21}); };
  const auto ceiling = [&] { return random.chance(0.2) ? kInfinity : amount(); };
  const auto ids = [&](std::size_t count) {
    std::vector<std::string> texts;
    if (!sometimes()) return texts;
    for (const Node& node : with_hostile_names({std::vector<Node>(count)}, random).nodes) {
      texts.push_back(random.chance(0.2) ? std::to_string(random.below(4)) : node.name);
      if (random.chance(0.1)) texts.back().clear();
    }
    return texts;
  };
  for (Node& node : data.nodes) {
    if (sometimes()) node.fixed_cost = amount();
    if (sometimes()) node.capacity = amount();
  }
  for (Arc& arc : data.arcs) {
    if (sometimes()) arc.direction = static_cast<Direction>(random.below(3));
    if (sometimes()) arc.status = static_cast<ArcStatus>(random.below(3));
    if (sometimes()) arc.existing_capacity = ceiling();
    while (sometimes()) arc.modules.push_back({ceiling(), amount()});
    if (sometimes()) arc.max_modules = random.below(4);
  }
  const auto node = [&] { return random.below(static_cast<int>(data.nodes.size())); };
  for (Commodity& commodity : data.commodities) {
    if (sometimes()) commodity.penalty = amount();
    while (sometimes()) {
      commodity.sources.push_back({node(), ceiling()});
      commodity.sinks.push_back({node(), amount()});
    }
  }
  data.geographic = sometimes() && std::none_of(data.nodes.begin(), data.nodes.end(), is_off_globe);
  data.ids = {ids(data.nodes.size()), ids(data.arcs.size()), ids(data.commodities.size())};
  return data;
}

std::vector<int> permutation(int count, Random& random) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

InstanceData with_nodes_shuffled(const Instance& instance, Random& random) {
  InstanceData data = instance.data();
  const std::vector<int> place = permutation(instance.node_count(), random);
  for (Arc& arc : data.arcs) std::tie(arc.from, arc.to) = std::pair(place[arc.from], place[arc.to]);
  for (Commodity& each : data.commodities)
    each = {place[each.origin], place[each.destination], each.demand};
  return data;
}

InstanceData with_arcs_shuffled(const Instance& instance, Random& random) {
  const InstanceData& old = instance.data();
  InstanceData data{old.nodes, {}, old.commodities};
  for (const int a : permutation(instance.arc_count(), random)) {
    data.arcs.push_back(old.arcs[a]);
    for (int k = 0; k < instance.commodity_count(); ++k) {
      data.unit_costs.push_back(instance.unit_cost(a, k));
      if (instance.has_commodity_limits()) data.limits.push_back(old.limits[instance.pair(a, k)]);
    }
  }
  return data;
}

double lp_bound(const Instance& instance, const char* relaxation) {
  Settings settings;
  settings.method = relaxation;
  return run_to_end(instance, Goal::kBound, settings).lower_bound.value();
}

}  // namespace

TEST_CASE("JSON and CSV give back everything, whatever the names") {
  for (std::uint32_t seed = 1; seed <= 1000; ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    const Instance instance(
        with_hostile_names(random_instance(seed, random_oddities(seed)).data(), random));
    for (const char* format : {"json", "csv"}) {
      INFO(write_instance(instance, format).text);
      REQUIRE(through(instance, format).data() == instance.data());
      REQUIRE(losses(instance, format).empty());
    }
  }
}

TEST_CASE("CSV gives back every wide instance, with its ids") {
  for (std::uint32_t seed = 1; seed <= 1500; ++seed) {
    Random random(seed);
    InstanceData data = random_instance(seed, random_oddities(seed)).data();
    if (seed % 2 == 0) data = with_hostile_names(std::move(data), random);
    const Instance instance(widened(std::move(data), random));
    INFO("seed " << seed << "\n" << write_instance(instance, "csv").text);
    const Reading again = read_text(write_instance(instance, "csv").text);
    REQUIRE(again.instance.data() == instance.data());
    REQUIRE_THAT(joined(again.notices), !Contains("ignored") && !Contains("two links"));
  }
}

TEST_CASE("the numeric formats give back every number, or say what they lose") {
  for (std::uint32_t seed = 1; seed <= 300; ++seed) {
    INFO("seed " << seed);
    Oddities oddities = random_oddities(seed);
    oddities.unequal_magnitudes = seed % 2 == 0;
    const Instance instance = random_instance(seed, oddities);
    const bool by_commodity = instance.has_commodity_costs() || instance.has_commodity_limits();
    for (const std::string format : {"dat", "dow", "flowty"}) {
      const Instance again = through(instance, format);
      const bool loses = by_commodity && format != "dat";
      CHECK(again.data().arcs == instance.data().arcs);
      CHECK(again.data().commodities == instance.data().commodities);
      CHECK(again.node_count() == instance.node_count());
      CHECK((again.data().unit_costs == instance.data().unit_costs &&
             again.data().limits == instance.data().limits) != loses);
      CHECK((instance_hash(again) == instance_hash(instance)) != loses);
      CHECK((losses(instance, format).find("optimum may change") != std::string::npos) == loses);
    }
  }
}

TEST_CASE("a conversion says that names and positions are lost") {
  const Instance named = read_text(kCsv + "\nnode,x,y\nQuay,1,2\nForge,,\nBazaar,,\n").instance;
  for (const char* format : {"dow", "dat", "flowty", "lp", "mps"}) {
    CHECK_THAT(losses(named, format), Contains("names") && Contains("positions"));
  }
  CHECK(losses(read_text(kDow).instance, "dat").empty());
  CHECK_THROWS_WITH(write_instance(named, "xlsx"), Contains("json, flowty, csv"));
}

TEST_CASE("no cell that we write starts a formula") {
  for (const std::string name : {"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t1", "＝1"}) {
    const Instance instance({{{name}, {"B"}}, {{0, 1, 1, 1, 1}}, {{0, 1, 1}}});
    const std::string text = write_instance(instance, "csv").text;
    CHECK_THAT(text, Contains("'" + name) && !Contains("\n" + name) && !Contains("\n\"" + name));
  }
  CHECK(read_text(with(kCsv, "Quay", "'s-Hertogenbosch")).instance.node(0).name ==
        "'s-Hertogenbosch");
}

// Stored results hold these. They were computed apart, from the recipe in instance_hash.cpp.
TEST_CASE("the hash never changes") {
  for (const std::string& text : {kDow, kDat, kFlowty, kCsv, kJson}) {
    CHECK(instance_hash(read_text(text).instance) == "98502267822e98c4");
  }
  CHECK(instance_hash(read_text(with(with(kDat, "2 4 -1", "2 5 7"), "1 9 -1", "1 9 0")).instance) ==
        "873cc1d24b43c5a6");
}

TEST_CASE("the hash follows every number, and nothing else") {
  const Instance sample = read_text(kDow).instance;
  for (const auto& [old, fresh] :
       {std::pair("2.5 60", "2.6 60"), std::pair("60", "61"), std::pair("800", "801"),
        std::pair("35", "36"), std::pair("2 3 4", "3 2 4"), std::pair("1 3 35", "1 2 35")}) {
    CHECK(instance_hash(read_text(with(kDow, old, fresh)).instance) != instance_hash(sample));
  }
  Random random(1);
  for (int round = 0; round < 10; ++round) {
    InstanceData data = with_hostile_names(with_nodes_shuffled(sample, random), random);
    data.nodes.push_back({"unused"});
    CHECK(instance_hash(Instance(data)) == instance_hash(sample));
  }
}

TEST_CASE(
    "the LP bounds ignore the order of arcs and the names of nodes, and scale with the costs") {
  for (std::uint32_t seed = 1; seed <= 60; ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Instance reordered = through(Instance(with_arcs_shuffled(instance, random)), "dat");
    const Instance renamed =
        through(Instance(with_hostile_names(with_nodes_shuffled(instance, random), random)), "csv");
    for (const auto& [relaxation, exact] :
         {std::pair("weak", exact_weak_lp(instance).value()),
          std::pair("strong", exact_strong_lp(instance).value())}) {
      CHECK(lp_bound(reordered, relaxation) == Approx(exact).epsilon(1e-6).margin(1e-9));
      CHECK(lp_bound(renamed, relaxation) == Approx(exact).epsilon(1e-6).margin(1e-9));
      for (const double factor : {1e-6, 3.0, 1e9}) {
        const Instance scaled = through(in_other_units(instance, factor, 1), "json");
        CHECK(lp_bound(scaled, relaxation) / factor == Approx(exact).epsilon(1e-6).margin(1e-9));
      }
    }
  }
}
