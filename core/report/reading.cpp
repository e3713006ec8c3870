#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/json/instance_json.hpp"
#include "formats/json/json_object.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/text/numeral.hpp"
#include "model/errors.hpp"
#include "model/verifier.hpp"
#include "report/claim.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

using Kind = JsonTree::Kind;
using Value = JsonTree::Value;

/// An index past this is in no instance, and stands for all larger ones.
constexpr double kLargestIndex = 2e9;

class ClaimReader {
 public:
  explicit ClaimReader(Source source) : source_(std::move(source)), tree_(source_) {}

  Claim result() const {
    JsonObject root(tree_, JsonTree::kRoot);
    check_is_result(root);
    Claim claim = design();
    claim.instance_hash = text_in(root, "instance_hash");
    claim.status = text_in(root, "status");
    claim.gap = number_in(root, "gap");
    claim.states_gap = root.peek("gap").has_value();
    claim.bounds = bounds_in(root);
    // Another tool may mean something else by this name.
    const std::optional<Value> rows = root.peek("iterations");
    if (!rows || tree_.kind(*rows) != Kind::kArray) return claim;
    for (const Value row : tree_.children(*rows)) {
      if (tree_.kind(row) == Kind::kObject) claim.iterations.push_back(bounds_in({tree_, row}));
    }
    return claim;
  }

  Claim design() const {
    JsonObject root(tree_, JsonTree::kRoot);
    Claim claim;
    Solution& rest = claim.rest;
    for (const Value arc : list_in(root, "open_arcs")) claim.open_arcs.push_back(index(arc));
    for (const Value node : list_in(root, "open_nodes")) rest.open_nodes.push_back(index(node));
    rest.flows = flows_in(root);
    rest.unserved = unserved_in(root);
    rest.modules = modules_in(root, "modules", "arc");
    rest.site_modules = modules_in(root, "site_modules", "node");
    for (const Value value : list_in(root, "reroutes")) {
      JsonObject state(tree_, value);
      Reroute reroute{index(required(state, "failure")), {}, flows_in(state), unserved_in(state)};
      for (const Value k : list_in(state, "commodities")) reroute.commodities.push_back(index(k));
      rest.reroutes.push_back(std::move(reroute));
    }
    return claim;
  }

  Design arc_list(int arc_count) const {
    Design open(arc_count);
    for (const Value arc : tree_.list(JsonTree::kRoot)) {
      const int a = index(arc);
      if (a < 0 || a >= arc_count)
        refuse(arc, {"result.an_arc", "an arc from 1 to {0}", arc_count});
      open[a] = 1;
    }
    return open;
  }

 private:
  [[noreturn]] void refuse(Value value, const Message& wanted) const {
    tree_.refuse(value,
                 {"json.expected", "expected {0}, found {1}", wanted, cited(tree_.spot(value))});
  }

  Value required(const JsonObject& object, std::string_view name) const {
    if (const std::optional<Value> value = object.peek(name)) return *value;
    tree_.refuse(object.value(), {"result.lacks", "this is no result: it lacks {0}", cited(name)});
  }

  double number(Value value) const {
    const std::optional<double> parsed =
        parse_numeral(tree_.expect(value, Kind::kNumber, "a number")).with_point;
    if (!parsed) refuse(value, term("a shorter number"));
    return *parsed;
  }

  int index(Value value) const {
    const double counted_from_one = number(value);
    if (counted_from_one != std::trunc(counted_from_one)) refuse(value, term("a whole number"));
    return static_cast<int>(std::clamp(counted_from_one, -kLargestIndex, kLargestIndex)) - 1;
  }

  std::optional<double> number_in(JsonObject& object, std::string_view name) const {
    const std::optional<Value> value = object.given(name);
    return value ? std::optional(number(*value)) : std::nullopt;
  }

  std::optional<std::string> text_in(JsonObject& object, std::string_view name) const {
    const std::optional<Value> value = object.given(name);
    if (!value) return std::nullopt;
    tree_.expect(*value, Kind::kString, "a string");
    return tree_.string(*value);
  }

  std::vector<Value> list_in(JsonObject& object, std::string_view name) const {
    const std::optional<Value> value = object.given(name);
    return value ? tree_.list(*value) : std::vector<Value>{};
  }

  std::vector<Flow> flows_in(JsonObject& state) const {
    std::vector<Flow> flows;
    for (const Value value : list_in(state, "flows")) {
      JsonObject flow(tree_, value);
      const std::optional<Value> backward = flow.given("backward");
      flows.push_back(
          {index(required(flow, "commodity")), index(required(flow, "arc")),
           number(required(flow, "amount")),
           backward && tree_.expect(*backward, Kind::kBoolean, "true or false") == "true"});
    }
    return flows;
  }

  std::vector<Unserved> unserved_in(JsonObject& state) const {
    std::vector<Unserved> unserved;
    for (const Value value : list_in(state, "unserved")) {
      const JsonObject missed(tree_, value);
      unserved.push_back({index(required(missed, "commodity")), index(required(missed, "node")),
                          number(required(missed, "amount"))});
    }
    return unserved;
  }

  std::vector<ModuleCount> modules_in(JsonObject& root, std::string_view name,
                                      std::string_view buyer) const {
    std::vector<ModuleCount> modules;
    for (const Value value : list_in(root, name)) {
      const JsonObject bought(tree_, value);
      modules.push_back({index(required(bought, buyer)), index(required(bought, "module")),
                         number(required(bought, "count"))});
    }
    return modules;
  }

  ClaimedBounds bounds_in(JsonObject object) const {
    return {number_in(object, "lower_bound"), number_in(object, "upper_bound")};
  }

  void check_is_result(JsonObject& root) const {
    if (const std::optional<std::string> format = text_in(root, "format")) {
      if (*format != kResultFormat) {
        source_.refuse(
            {"result.other_format", "this is no result: its format is {0}", cited(*format)});
      }
      if (number_in(root, "version").value_or(0) > kNewestVersion) {
        source_.refuse(
            {"result.newer", "this result is of a newer version, and needs a newer capscale"});
      }
    }
    for (const char* name : {"open_arcs", "flows", "upper_bound"}) required(root, name);
  }

  Source source_;
  JsonTree tree_;  // Holds views into source_.
};

}  // namespace

std::optional<int> Claim::unknown_arc(const Instance& instance) const {
  for (const int a : open_arcs) {
    if (a < 0 || a >= instance.arc_count()) return a;
  }
  return std::nullopt;
}

Solution Claim::solution(const Instance& instance) const {
  Solution whole = rest;
  whole.design.resize(instance.arc_count());
  for (const int a : open_arcs) whole.design[a] = 1;
  return whole;
}

Claim read_claim(const InputFile& result, const Decoder& decoder) {
  Notices ignored;
  return ClaimReader(decoded(result, decoder, ignored)).result();
}

Solution building_from_json(const Instance& instance, std::string_view open_arcs,
                            std::string_view more) {
  Solution built = ClaimReader({"the design", std::string(more)}).design().rest;
  built.design = ClaimReader({"openArcs", std::string(open_arcs)}).arc_list(instance.arc_count());
  for (int a = 0; a < instance.arc_count(); ++a) {
    const ArcStatus status = instance.arc(a).status;
    if (status != ArcStatus::kCandidate) built.design[a] = status == ArcStatus::kRequired ? 1 : 0;
  }
  const std::vector<std::string> faults = faults_of_building(instance, built);
  if (!faults.empty()) throw InputError(faults[0]);
  return built;
}

std::optional<Solution> solution_from_json(const Instance& instance, std::string_view json) {
  const Claim claim = ClaimReader({"peerDesigns", std::string(json)}).design();
  if (claim.unknown_arc(instance)) return std::nullopt;
  Solution solution = claim.solution(instance);
  if (!is_well_formed(instance, solution)) return std::nullopt;
  solution.cost = cost_of(instance, solution);
  return solution;
}

}  // namespace capscale
