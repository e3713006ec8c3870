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
    claim.has_changes = root.peek("changes").has_value();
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
    for (const Value arc : tree_.list(JsonTree::kRoot)) open[arc_at(arc, arc_count)] = 1;
    return open;
  }

  Solution fitting_design(const Instance& instance) const {
    JsonObject root(tree_, JsonTree::kRoot);
    check_is_design(root);
    Design open_arcs(instance.arc_count());
    for (const Value arc : list_in(root, "open_arcs"))
      open_arcs[arc_at(arc, instance.arc_count())] = 1;
    Design open_nodes(instance.node_count());
    for (const Value node : list_in(root, "open_nodes")) {
      const int n = node_at(node, instance.node_count());
      open_nodes[n] = 1;
      if (instance.node(n).fixed_cost) continue;
      tree_.refuse(node, {"design.no_site", "node {0} ({1}) is not a site, so it cannot be opened",
                          n + 1, instance.node(n).name});
    }
    check_modules(list_in(root, "modules"), "arc", instance.data().arcs, open_arcs);
    check_modules(list_in(root, "site_modules"), "node", instance.data().nodes, open_nodes);
    Solution built = design().solution(instance);
    for (std::vector<ModuleCount>* modules : {&built.modules, &built.site_modules})
      std::erase_if(*modules, [](const ModuleCount& bought) { return bought.count == 0; });
    return built;
  }

 private:
  int arc_at(Value value, int count) const {
    const int a = index(value);
    if (a < 0 || a >= count) refuse(value, {"result.an_arc", "an arc from 1 to {0}", count});
    return a;
  }

  int node_at(Value value, int count) const {
    const int n = index(value);
    if (n < 0 || n >= count) refuse(value, {"result.a_node", "a node from 1 to {0}", count});
    return n;
  }

  /// `buyer` is "arc" or "node".
  template <class Item>
  void check_modules(const std::vector<Value>& list, std::string_view buyer,
                     const std::vector<Item>& items, const Design& open) const {
    const int item_count = static_cast<int>(items.size());
    std::vector<double> totals(items.size());
    for (const Value value : list) {
      JsonObject bought(tree_, value);
      const Value which = bought.required(buyer);
      const int i = buyer == "arc" ? arc_at(which, item_count) : node_at(which, item_count);
      const Item& item = items[i];
      const Message name("design.item", "{0} {1}", term(buyer), i + 1);
      const Value module = bought.required("module");
      if (index(module) < 0 || index(module) >= std::ssize(item.modules)) {
        tree_.refuse(module,
                     {"design.no_module", "{0} has no module {1}", name, tree_.spot(module)});
      }
      const Value times = bought.required("count");
      const double count = number(times);
      if (count < 0 || count != std::trunc(count)) refuse(times, term("a whole number"));
      if (count > 0 && !open[i])
        tree_.refuse(which, {"design.closed_buyer", "{0} has modules, but is not open", name});
      totals[i] += count;
      if (!item.max_modules || totals[i] <= *item.max_modules) continue;
      tree_.refuse(times, {"design.too_many_modules", "that makes {0} modules, and {1} allows {2}",
                           totals[i], name, *item.max_modules});
    }
  }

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

  void check_format(JsonObject& root) const {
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
  }

  void check_is_result(JsonObject& root) const {
    check_format(root);
    for (const char* name : {"open_arcs", "flows", "upper_bound"}) required(root, name);
  }

  void check_is_design(JsonObject& root) const {
    check_format(root);
    if (root.peek("status") && root.peek("upper_bound") && !root.given("upper_bound"))
      source_.refuse({"design.none", "this result has no design: its upper_bound is null"});
    if (root.peek("open_arcs") || root.peek("open_nodes")) return;
    source_.refuse({"design.no_lists", "this is no design: it lacks open_arcs and open_nodes"});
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
  for (int n = 0; n < instance.node_count(); ++n) {
    const ArcStatus status = instance.node(n).status;
    if (status != ArcStatus::kCandidate) std::erase(built.open_nodes, n);
    if (status == ArcStatus::kRequired) built.open_nodes.push_back(n);
  }
  if (instance.has_rules() && is_well_formed(instance, built)) return built;
  const std::vector<std::string> faults = faults_of_building(instance, built);
  if (!faults.empty()) throw InputError(faults[0]);
  return built;
}

Solution design_from_json(const Instance& instance, Source json) {
  return ClaimReader(std::move(json)).fitting_design(instance);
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
