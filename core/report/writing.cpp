#include <cmath>
#include <nlohmann/json.hpp>

#include "evaluation/evaluation.hpp"
#include "formats/json/instance_json.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

using Json = nlohmann::ordered_json;

/// Past this a double no longer holds every whole number.
constexpr double kLargestWhole = 0x1p53;

/// Whole numbers are written without a fraction.
Json json_number(double value) {
  const bool whole = std::abs(value) < kLargestWhole && value == std::trunc(value);
  return whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json json_number(const std::optional<double>& value) {
  return value ? json_number(*value) : Json();
}

Json counted_from_one(const std::vector<int>& indices) {
  Json list = Json::array();
  for (const int index : indices) list.push_back(index + 1);
  return list;
}

Json by_arc(const std::vector<double>& values) { return values.empty() ? Json() : Json(values); }

Json flow_list(const std::vector<Flow>& flows) {
  Json list = Json::array();
  for (const Flow& flow : flows) {
    Json& entry = list.emplace_back();
    entry["commodity"] = flow.commodity + 1;
    entry["arc"] = flow.arc + 1;
    entry["amount"] = json_number(flow.amount);
    if (flow.backward) entry["backward"] = true;
  }
  return list;
}

Json sink_list(const std::vector<Unserved>& sinks) {
  Json list = Json::array();
  for (const Unserved& sink : sinks) {
    Json& entry = list.emplace_back();
    entry["commodity"] = sink.commodity + 1;
    entry["node"] = sink.node + 1;
    entry["amount"] = json_number(sink.amount);
  }
  return list;
}

/// `buyer` is "arc" or "node".
Json module_list(const std::vector<ModuleCount>& modules, const char* buyer) {
  Json list = Json::array();
  for (const ModuleCount& bought : modules) {
    Json& entry = list.emplace_back();
    entry[buyer] = bought.arc + 1;
    entry["module"] = bought.module + 1;
    entry["count"] = json_number(bought.count);
  }
  return list;
}

void add_rule_fields(Json& object, const Solution& solution) {
  object["site_modules"] = module_list(solution.site_modules, "node");
  Json& reroutes = object["reroutes"] = Json::array();
  for (const Reroute& reroute : solution.reroutes) {
    Json& entry = reroutes.emplace_back();
    entry["failure"] = reroute.failure + 1;
    entry["commodities"] = counted_from_one(reroute.commodities);
    entry["flows"] = flow_list(reroute.flows);
    entry["unserved"] = sink_list(reroute.unserved);
  }
}

void add_wide_fields(Json& object, const Solution& solution) {
  object["modules"] = module_list(solution.modules, "arc");
  object["open_nodes"] = counted_from_one(solution.open_nodes);
  object["unserved"] = sink_list(solution.unserved);
}

void add_design(Json& object, const Instance& instance, const std::optional<Solution>& found) {
  const Solution nothing;
  const Solution& solution = found ? *found : nothing;
  object["open_arcs"] = counted_from_one(open_arcs(solution.design));
  if (instance.is_wide()) add_wide_fields(object, solution);
  object["flows"] = flow_list(solution.flows);
  if (instance.has_rules()) add_rule_fields(object, solution);
}

Json cost_of(const std::optional<Solution>& solution) {
  return solution ? json_number(solution->cost) : Json();
}

Json priced_design(const Instance& instance, const std::optional<Solution>& solution) {
  Json object;
  object["cost"] = cost_of(solution);
  add_design(object, instance, solution);
  return object;
}

Json message_value(const Message& message) {
  if (message.code().empty()) return message.text();
  Json object;
  object["code"] = message.code();
  object["text"] = message.text();
  Json& parameters = object["parameters"] = Json::array();
  for (const Message& each : message.parameters()) parameters.push_back(message_value(each));
  return object;
}

const char* kind_name(Infeasibility::Kind kind) {
  if (kind == Infeasibility::Kind::kRule) return "rule";
  if (kind == Infeasibility::Kind::kNoPath) return "no_path";
  return kind == Infeasibility::Kind::kCut ? "cut" : "bottleneck";
}

Json infeasibility_object(const Instance& instance, const std::optional<Infeasibility>& reason) {
  Json object;
  if (!reason) return object;
  object["kind"] = kind_name(reason->kind);
  object["commodities"] = counted_from_one(reason->commodities);
  object["arcs"] = counted_from_one(reason->arcs);
  if (instance.is_wide()) {
    object["sites"] = counted_from_one(reason->sites);
    object["sources"] = counted_from_one(reason->sources);
    object["sinks"] = sink_list(reason->sinks);
  }
  object["demand"] = json_number(reason->demand);
  object["capacity"] = json_number(reason->capacity);
  object["shortfall"] = json_number(reason->shortfall);
  object["short_sinks"] = sink_list(reason->short_sinks);
  if (!reason->unfed.empty()) object["unfed"] = counted_from_one(reason->unfed);
  if (!reason->side.empty()) object["side"] = counted_from_one(reason->side);
  const Message message = explain(instance, *reason);
  object["message"] = message.text();
  object["coded"] = message_value(message);
  return object;
}

Json option_value(const OptionFacts& option, std::optional<double> value) {
  if (!value) return {};
  if (option.kind == OptionFacts::Kind::kSwitch) return *value != 0;
  if (option.choices.empty()) return json_number(value);
  return option.choices[static_cast<std::size_t>(*value)];
}

Json settings_object(const Settings& settings) {
  Json object;
  object["method"] = settings.method;
  for (const Option<Settings>& option : run_options()) {
    if (option.role == OptionFacts::Role::kLibraryOnly) continue;
    object[option.spelt_with('_')] = option_value(option, option.get(settings));
  }
  // The other settings alone would not repeat such a run.
  if (settings.next_capacity) object["custom_rule"] = true;
  return object;
}

Json outcome_name(Outcome outcome) {
  if (outcome == Outcome::kNotTried) return {};
  return outcome == Outcome::kFeasible ? "feasible" : "infeasible";
}

Json row_object(const Iteration& iteration) {
  Json row;
  row["iteration"] = iteration.number;
  row["phase"] = iteration.phase;
  row["seconds"] = json_number(iteration.seconds);
  row["relaxation"] = json_number(iteration.relaxation);
  row["lower_bound"] = json_number(iteration.lower_bound);
  row["candidate"] = json_number(iteration.candidate);
  row["upper_bound"] = json_number(iteration.upper_bound);
  row["outcome"] = outcome_name(iteration.outcome);
  row["threshold"] = json_number(iteration.threshold);
  row["next_threshold"] = json_number(iteration.next_threshold);
  return row;
}

template <class Item>
Json& add_purchase(Json& list, const Item& item) {
  Json& entry = list.emplace_back();
  entry["arc"] = item.arc + 1;
  entry["module"] = item.module;
  return entry;
}

void add_tree_detail(Json& object, const TreeDetail& node) {
  Json fixings = Json::array();
  for (const TreeDetail::Fixing& fixing : node.fixings) {
    Json& entry = add_purchase(fixings, fixing);
    entry["least"] = json_number(fixing.least);
    entry["most"] = json_number(fixing.most);
  }
  Json& shown = object["node"];
  shown["id"] = node.id;
  shown["parent"] = node.parent;
  shown["bound"] = json_number(node.bound);
  shown["fate"] = node.fate;
  shown["fixings"] = std::move(fixings);
  shown["branch_arc"] = node.branch_arc < 0 ? Json() : Json(node.branch_arc + 1);
  Json& cuts = object["cuts"] = Json::array();
  for (const TreeDetail::Cut& cut : node.cuts) {
    Json terms = Json::array();
    for (const TreeDetail::Term& each : cut.terms)
      add_purchase(terms, each)["weight"] = json_number(each.weight);
    Json& entry = cuts.emplace_back();
    entry["nodes"] = counted_from_one(cut.nodes);
    entry["demand"] = json_number(cut.demand);
    entry["unit"] = json_number(cut.unit);
    entry["terms"] = std::move(terms);
    entry["least"] = json_number(cut.least);
  }
}

void add_paths_detail(Json& object, const PathsDetail& columns) {
  object["prices"] = by_arc(columns.prices);
  object["lp_size"]["rows"] = columns.rows;
  object["lp_size"]["columns"] = columns.columns;
  Json& paths = object["paths"] = Json::array();
  for (const PathsDetail::Column& path : columns.paths) {
    Json& entry = paths.emplace_back();
    entry["commodity"] = path.commodity + 1;
    entry["arcs"] = counted_from_one(path.arcs);
    entry["flow"] = json_number(path.flow);
    entry["length"] = json_number(path.length);
    entry["fresh"] = path.fresh;
  }
}

Json detail_object(const Instance& instance, const IterationDetail& detail) {
  Json object;
  object["openness"] = by_arc(detail.openness);
  object["capacities"] = by_arc(detail.capacities);
  object["next_capacities"] = by_arc(detail.next_capacities);
  object["slopes"] = by_arc(detail.slopes);
  object["next_slopes"] = by_arc(detail.next_slopes);
  object["loads"] = detail.flows.empty() ? Json() : by_arc(arc_loads(instance, detail.flows));
  object["flows"] = detail.flows.empty() ? Json() : flow_list(detail.flows);
  object["tried"] = detail.tried ? counted_from_one(open_arcs(*detail.tried)) : Json();
  object["routed"] = detail.routed ? priced_design(instance, detail.routed) : Json();
  object["infeasibility"] = infeasibility_object(instance, detail.infeasibility);
  if (detail.node) add_tree_detail(object, *detail.node);
  if (detail.columns) add_paths_detail(object, *detail.columns);
  return object;
}

/// A C++ caller's node names need not be UTF-8.
std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string_view solver_version() { return CAPSCALE_VERSION; }

std::string_view status_name(Status status) {
  if (status == Status::kOptimal) return "optimal";
  if (status == Status::kFeasible) return "feasible";
  return status == Status::kInfeasible ? "infeasible" : "unknown";
}

std::optional<Message> unsettled(const Result& result) {
  if (result.status != Status::kUnknown || result.goal != Goal::kSolve) return std::nullopt;
  if (result.settings.method == kEvaluation) {
    return Message(
        "result.no_routing",
        "no routing over the design was found within the limits, and none was ruled out");
  }
  return Message("result.no_design",
                 "no design was found within the limits, and none was ruled out");
}

std::string result_json(const Instance& instance, const Result& result, const Notices& notices,
                        std::string_view changes_json) {
  Json object;
  object["format"] = kResultFormat;
  object["version"] = version_for(instance);
  object["instance_hash"] = instance_hash(instance);
  object["solver_version"] = solver_version();
  object["method"] = result.settings.method;
  if (result.goal == Goal::kBound) object["relaxation"] = result.settings.method;
  object["status"] = status_name(result.status);
  object["upper_bound"] = cost_of(result.best);
  object["lower_bound"] = json_number(result.lower_bound);
  object["gap"] = json_number(result.gap);
  object["seconds"] = json_number(result.seconds);
  object["interrupted"] = result.interrupted;
  object["infeasibility"] = infeasibility_object(instance, result.infeasibility);
  object["settings"] = settings_object(result.settings);
  object["notices"] = texts(notices);
  if (const std::optional<Message> notice = unsettled(result))
    object["notices"].push_back(notice->text());
  add_design(object, instance, result.best);
  Json& rows = object["iterations"] = Json::array();
  for (const Iteration& iteration : result.iterations) rows.push_back(row_object(iteration));
  std::string text = text_of(object);
  // Parsing it would add a parser to the page's first screen.
  if (!changes_json.empty())
    text.insert(text.size() - 1, ",\"changes\":" + std::string(changes_json));
  return text;
}

std::string building_json(const Solution& design) {
  Json object;
  object["open_arcs"] = counted_from_one(open_arcs(design.design));
  object["modules"] = module_list(design.modules, "arc");
  object["open_nodes"] = counted_from_one(design.open_nodes);
  object["site_modules"] = module_list(design.site_modules, "node");
  return text_of(object);
}

std::string iteration_json(const Instance& instance, const Iteration& iteration, bool detail) {
  Json row = row_object(iteration);
  if (detail) row["detail"] = detail_object(instance, iteration.detail);
  return text_of(row);
}

std::string message_json(const Message& message) { return text_of(message_value(message)); }

std::string routing_json(const Instance& instance, const BasicRouting<Solution>& routing) {
  Json object = priced_design(instance, routing.solution);
  object["infeasibility"] = infeasibility_object(instance, routing.infeasibility);
  return text_of(object);
}

}  // namespace capscale
