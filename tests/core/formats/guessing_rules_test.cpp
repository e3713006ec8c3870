// Each of the guesser's rules has an example in tests/fixtures/rules, which it gets right, and
// which comes out otherwise without it. An example has sections, each under a line "== NAME": its
// files, perhaps "options", and last "reads as", "asks" or "notes".
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/reading/reader.hpp"
#include "sample.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

const std::filesystem::path kRuleExamples = CAPSCALE_SOURCE_DIR "/tests/fixtures/rules";

struct RuleExample {
  std::vector<Source> files;
  ReadOptions options;
  Source outcome;
};

void take_flag(const std::string& line, ReadOptions& options) {
  const std::string value = line.substr(line.find(' ') + 1);
  const std::size_t equals = value.rfind('=');
  if (line.starts_with("--two-way")) {
    options.two_way = value == "shared" ? Direction::kShared : Direction::kEachWay;
  } else {
    (line.starts_with("--column") ? options.columns : options.answers)
        .emplace_back(value.substr(0, equals), value.substr(equals + 1));
  }
}

RuleExample example_of(std::string_view rule) {
  std::ifstream file(kRuleExamples / (std::string(rule) + ".txt"));
  REQUIRE(file.is_open());
  RuleExample example;
  bool in_options = false;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("== ")) {
      in_options = line == "== options";
      if (!in_options) example.files.push_back({line.substr(3), ""});
    } else if (!in_options) {
      example.files.back().text += line + '\n';
    } else if (!line.empty()) {
      take_flag(line, example.options);
    }
  }
  example.outcome = example.files.back();
  example.files.pop_back();
  return example;
}

/// The nodes in the order of their names, so that an example need not list them.
std::string hash_by_names(const InstanceData& data) {
  std::map<std::string, int> order;
  for (const Node& node : data.nodes) order[node.name] = 0;
  int place = 0;
  for (auto& [name, number] : order) number = place++;
  InstanceData sorted = data;
  const auto renumber = [&](int& node) { node = order.at(data.nodes.at(node).name); };
  for (const Node& node : data.nodes) sorted.nodes[order.at(node.name)] = node;
  for (Arc& arc : sorted.arcs) {
    renumber(arc.from);
    renumber(arc.to);
  }
  for (Commodity& commodity : sorted.commodities) {
    for (Terminal& source : commodity.sources) renumber(source.node);
    for (Terminal& sink : commodity.sinks) renumber(sink.node);
    for (const auto& [node, penalty] : std::exchange(commodity.sink_penalties, {}))
      commodity.sink_penalties[order.at(data.nodes.at(node).name)] = penalty;
    if (!commodity.sources.empty()) continue;
    renumber(commodity.origin);
    renumber(commodity.destination);
  }
  for (DesignLimit& limit : sorted.design_limits)
    std::for_each(limit.nodes.begin(), limit.nodes.end(), renumber);
  for (Failure& failure : sorted.failures)
    std::for_each(failure.nodes.begin(), failure.nodes.end(), renumber);
  std::string text = instance_hash(Instance(sorted));
  for (const auto& [name, number] : order) text += ' ' + name;
  return text;
}

/// What the example's last section speaks of; or else why there is no such thing.
std::string outcome_of(const RuleExample& example, std::string_view without_rule) {
  const std::string& kind = example.outcome.name;
  try {
    Notices notices;
    const Proposal proposal =
        propose_mapping(example.files, example.options, notices, without_rule);
    if (!proposal.questions.empty()) {
      const Question& first = proposal.questions[0];
      std::string text = first.message.text();
      for (const Answer& answer : first.answers) text += ' ' + flags_text(answer.options);
      return kind == "asks" ? text : "the question " + std::string(first.message.code());
    }
    const InstanceData data = read_mapped(example.files, proposal.mapping, notices);
    return kind == "notes" ? joined(notices) : hash_by_names(data);
  } catch (const InputError& error) {
    return std::string("the error ") + error.what();
  }
}

}  // namespace

TEST_CASE("each guessing rule gets its example right, and the example needs it") {
  const std::string_view rule = GENERATE(from_range(rule_names()));
  INFO(rule);
  const RuleExample example = example_of(rule);
  const std::string& text = example.outcome.text;
  const std::string expected = example.outcome.name == "reads as"
                                   ? hash_by_names(read_text(text).instance.data())
                                   : text.substr(0, text.find_last_not_of('\n') + 1);
  CHECK_THAT(outcome_of(example, {}), Catch::Contains(expected));
  CHECK_THAT(outcome_of(example, rule), !Catch::Contains(expected));
}

TEST_CASE("every example is that of one rule") {
  std::multiset<std::string> examples;
  for (const auto& file : std::filesystem::directory_iterator(kRuleExamples))
    examples.insert(file.path().stem().string());
  std::multiset<std::string> rules;
  for (const std::string_view rule : rule_names()) rules.emplace(rule);
  CHECK(examples == rules);
}

TEST_CASE("a supply chain is read whatever its legs, totals and towns are called") {
  const std::string sites =
      "Factory,x,y,Capacity\nAsh,0,0,30\n\nWarehouse,x,y,Fixed cost\nLeeds,3,4,50\n\n";
  const std::string total = GENERATE("", "Total,,,,20\n", "Total demand,,,,20\n", ",,,,20\n");
  const std::string legs = GENERATE("Leg,Rate per km\nPlant to depot,2\nDepot to customer,3\n",
                                    "Leg,Rate per km\nPlant → depot,2\nDepot → customer,3\n",
                                    "Leg,Rate per km\nPrimary,2\nSecondary,3\n",
                                    "Movement,Rate per km\nInbound,2\nOutbound,3\n");
  const std::string stores =
      "Store no.,Town,x,y,Demand\nK1,Leeds,3,14,12\nK2,York,3,24,8\n" + total + '\n';
  INFO(total + legs);
  const std::vector<Source> files{{"in.csv", sites + stores + legs}};
  Notices notices;
  const Proposal proposal = propose_mapping(files, {.answers = {{"detour", "1"}}}, notices);
  REQUIRE(proposal.questions.empty());
  const InstanceData data = read_mapped(files, proposal.mapping, notices);
  std::map<std::string, double> costs;  // By where each lane ends.
  for (const Arc& arc : data.arcs) costs[data.nodes[arc.to].name] = arc.unit_cost;
  REQUIRE(data.nodes.size() == 4);
  CHECK(costs.size() == 3);
  CHECK(costs["York"] == Approx(3 * 20));
  CHECK(costs["Leeds"] == Approx(2 * 5));
  CHECK(costs["Leeds (Store no.)"] == Approx(3 * 10));
}
