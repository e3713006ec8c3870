// Outcomes as JSON, and back.
#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "evaluation/as_built.hpp"
#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "report/claim.hpp"
#include "report/json_members.hpp"
#include "report/report.hpp"
#include "study/comparison.hpp"
#include "study/json_fields.hpp"

namespace capscale {
namespace {

/// A Message only points to its code, which is otherwise a literal.
const char* lasting_code(const std::string& code) {
  static std::mutex mutex;
  static std::set<std::string> codes;
  const std::lock_guard<std::mutex> lock(mutex);
  return codes.insert(code).first->c_str();
}

/// The reverse of `message_json`, with spare parameters.
Message message_at(const JsonTree& tree, JsonTree::Value value) {
  if (tree.kind(value) == JsonTree::Kind::kString) return tree.string(value);
  JsonFields object(tree, value);
  const std::string code = object.text("code");
  const std::string text = object.text("text");
  if (code == "term") return term(text);
  std::vector<Message> all;
  for (const JsonTree::Value each : object.list("parameters"))
    all.push_back(message_at(tree, each));
  if (code == "list") return listed(std::move(all));
  // The English has its blanks filled already, so it goes in whole as the last parameter.
  all.resize(9);
  return {lasting_code(code),
          "{9}",
          all[0],
          all[1],
          all[2],
          all[3],
          all[4],
          all[5],
          all[6],
          all[7],
          all[8],
          text};
}

/// Of an object with `message`, and perhaps `coded`.
Message worded_at(const JsonTree& tree, JsonTree::Value value) {
  JsonObject object(tree, value);
  const std::optional<JsonTree::Value> coded = object.given("coded");
  return message_at(tree, coded ? *coded : object.required("message"));
}

StudyVariant asked_in(const JsonTree& tree, JsonFields& root) {
  // A result has its design, so the file that the variant named is not needed again.
  const DesignLoader by_name = [](const std::string& path) { return DesignFiles{{path, ""}}; };
  const std::optional<JsonTree::Value> variant = root.given("variant");
  StudyVariant asked = variant ? read_variant(tree, *variant, by_name) : StudyVariant{};
  asked.name = text_at(tree, root.required("name"));
  return asked;
}

VariantState state_in(const JsonTree& tree, JsonFields& root) {
  const JsonTree::Value value = root.required("state");
  std::vector<Message> names;
  for (int number = 0; number <= static_cast<int>(VariantState::kFailed); ++number) {
    const auto state = static_cast<VariantState>(number);
    if (text_at(tree, value) == state_name(state)) return state;
    names.emplace_back(state_name(state));
  }
  tree.refuse(value, {"change.choice", "{0} must be one of {1}, not {2}", "state", listed(names),
                      cited(tree.string(value))});
}

Changes changes_in(const JsonTree& tree, JsonFields& root) {
  const std::optional<JsonTree::Value> value = root.given("changes");
  if (!value) return {};
  JsonObject object(tree, *value);
  return take_changes(tree, object);
}

/// From 0, of a number that counts from 1.
int index_at(const JsonTree& tree, JsonTree::Value value) {
  return static_cast<int>(std::clamp(number_at(tree, value), 0.0, 1e9)) - 1;
}

FailureEffect effect_at(const Instance& instance, const JsonTree& tree, JsonTree::Value value) {
  JsonFields row(tree, value);
  FailureEffect effect{{}, row.number("unserved").value_or(0), row.number("cost")};
  for (const JsonTree::Value arc : row.list("arcs")) {
    const std::string name = "arc#" + std::to_string(index_at(tree, arc) + 1);
    effect.failure.arcs.push_back(part_named(instance, name).index);
  }
  for (const JsonTree::Value node : row.list("nodes"))
    effect.failure.nodes.push_back(part_named(instance, "node:" + text_at(tree, node)).index);
  return effect;
}

FailureReport failure_report_at(const Instance& instance, const JsonTree& tree,
                                JsonTree::Value value) {
  JsonFields table(tree, value);
  FailureReport report{effect_at(instance, tree, table.required("intact"))};
  for (const JsonTree::Value row : table.list("failures")) {
    const Failure& lost = report.effects.emplace_back(effect_at(instance, tree, row)).failure;
    if (lost.arcs.size() + lost.nodes.size() != 1)
      tree.refuse(row, {"study.one_loss", "a row of failures names one arc or one node"});
  }
  return report;
}

/// Its words, under `rule`, and the figures from which a report tells of a shortage.
Infeasibility infeasibility_at(const Instance& instance, const JsonTree& tree,
                               JsonTree::Value value) {
  using Kind = Infeasibility::Kind;
  Infeasibility reason{.kind = Kind::kRule, .rule = worded_at(tree, value)};
  JsonFields object(tree, value);
  const std::string kind = object.text("kind");
  if (kind == "no_path") reason.kind = Kind::kNoPath;
  if (kind == "cut") reason.kind = Kind::kCut;
  if (kind == "bottleneck") reason.kind = Kind::kBottleneck;
  const auto index_below = [&](int count, JsonTree::Value number) {
    const int index = index_at(tree, number);
    if (index < 0 || index >= count)
      tree.refuse(number, {"study.no_such_part", "the network has nothing with this number"});
    return index;
  };
  const auto indices = [&](const char* key, int count) {
    std::vector<int> all;
    for (const JsonTree::Value each : object.list(key)) all.push_back(index_below(count, each));
    return all;
  };
  reason.commodities = indices("commodities", instance.commodity_count());
  reason.arcs = indices("arcs", instance.arc_count());
  reason.sites = indices("sites", instance.node_count());
  reason.sources = indices("sources", instance.node_count());
  reason.demand = object.number("demand").value_or(0);
  reason.capacity = object.number("capacity").value_or(0);
  for (const JsonTree::Value each : object.list("short_sinks")) {
    JsonFields sink(tree, each);
    reason.short_sinks.push_back(
        {index_below(instance.commodity_count(), sink.required("commodity")),
         index_below(instance.node_count(), sink.required("node")),
         sink.number("amount").value_or(0)});
  }
  return reason;
}

Result result_in(const Instance& instance, const JsonTree& tree, JsonFields& root) {
  const InputFile file{tree.source().name, tree.source().text};
  Result result{.lower_bound = root.number("lower_bound"),
                .seconds = root.number("seconds").value_or(0),
                .interrupted = root.flag("interrupted")};
  if (root.text("method") == kEvaluation) result.settings.method = kEvaluation;
  if (const auto settings = root.given("settings"))
    result.settings.time_limit = JsonFields(tree, *settings).number("time_limit");

  const bool has_design = root.given("upper_bound").has_value();
  if (has_design || root.text("instance_hash") != instance_hash(instance)) {
    const std::vector<std::string> faults = verify_result(instance, file);
    if (!faults.empty())
      throw InputError({"study.unverified", "its result does not verify: {0}", faults[0]});
  }
  if (has_design) {
    result.best = read_claim(file, {}).solution(instance);
    result.best->cost = cost_of(instance, *result.best);
    if (result.lower_bound) {
      result.lower_bound = std::min(*result.lower_bound, result.best->cost);
      result.gap = gap_between(*result.lower_bound, result.best->cost);
    }
    const bool is_optimal = root.text("status") == status_name(Status::kOptimal);
    result.status = is_optimal ? Status::kOptimal : Status::kFeasible;
  } else if (const auto reason = root.given("infeasibility")) {
    result.infeasibility = infeasibility_at(instance, tree, *reason);
    result.status = Status::kInfeasible;
  }
  return result;
}

Overview compared_overview_at(const JsonTree& tree, JsonTree::Value value) {
  JsonFields object(tree, value);
  Overview overview;
  for (const JsonTree::Value each : object.list("links")) {
    JsonFields link(tree, each);
    overview.links.push_back({.arc = index_at(tree, link.required("arc")),
                              .built = link.flag("built"),
                              .load = link.number("load").value_or(0),
                              .capacity = link.number("capacity").value_or(kInfinity),
                              .building_cost = link.number("building_cost").value_or(0)});
  }
  for (const JsonTree::Value each : object.list("sites")) {
    JsonFields site(tree, each);
    overview.sites.push_back({.node = index_at(tree, site.required("node")),
                              .open = site.flag("open"),
                              .capacity = site.number("capacity").value_or(kInfinity)});
  }
  for (const JsonTree::Value each : object.list("customers")) {
    JsonFields customer(tree, each);
    CustomerService& service = overview.customers.emplace_back();
    service.node = index_at(tree, customer.required("node"));
    for (const JsonTree::Value server : customer.list("served_by")) {
      JsonFields share(tree, server);
      service.served_by.push_back(
          {index_at(tree, share.required("node")), share.number("amount").value_or(0)});
    }
  }
  return overview;
}

}  // namespace

std::string outcome_json(const VariantOutcome& outcome) {
  const Variant* variant = outcome.variant.get();
  JsonMembers object;
  object.text("name", outcome.asked.name)
      .text("state", std::string(state_name(state_of(outcome))))
      .json("variant", variant_json(outcome.asked));
  if (variant != nullptr && outcome.result) {
    const Instance& instance = variant->reading.instance;
    const Result& result = *outcome.result;
    object.members_of(
        result_json(instance, result, variant->reading.notices, variant->changes_json));
    JsonItems notices;
    for (const Message& notice : variant->reading.notices) notices.add_json(message_json(notice));
    object.json("coded_notices", notices.list());
    if (result.best)
      object.json("overview", overview_json(instance, overview_of(instance, *result.best)));
    if (outcome.failures)
      object.json("failure_table",
                  failures_json(instance, *outcome.failures, variant->changes_json));
  } else {
    object.members_of(R"({"status":"unknown","upper_bound":null,"lower_bound":null,"gap":null})");
  }
  if (outcome.fault) object.json("error", worded_json(*outcome.fault, "message"));
  return object.object();
}

VariantOutcome outcome_from_json(const Reading& reading, const NetworkFiles& source,
                                 const Source& json) {
  const JsonTree tree(json);
  JsonFields root(tree, JsonTree::kRoot);
  VariantOutcome outcome{asked_in(tree, root)};
  const VariantState state = state_in(tree, root);
  outcome.stopped = state == VariantState::kStopped;
  if (const auto error = root.given("error")) outcome.fault = worded_at(tree, *error);
  if (state == VariantState::kFailed && !outcome.fault)
    outcome.fault = Message("study.failed", "it could not be solved");
  if (!root.given("instance_hash") && !root.given("upper_bound")) return outcome;
  try {
    auto variant = std::make_shared<Variant>(variant_of(reading, changes_in(tree, root), source));
    Notices& notices = variant->reading.notices;
    for (const JsonTree::Value value : root.list("coded_notices")) {
      Message notice = message_at(tree, value);
      if (std::none_of(notices.begin(), notices.end(),
                       [&](const Message& each) { return each.text() == notice.text(); }))
        notices.push_back(std::move(notice));
    }
    const Instance& instance = variant->reading.instance;
    Result result = result_in(instance, tree, root);
    if (const auto table = root.given("failure_table"); table && result.best)
      outcome.failures = failure_report_at(instance, tree, *table);
    outcome.result = std::move(result);
    outcome.variant = std::move(variant);
  } catch (const InputError& fault) {
    outcome.fault = fault.message();
  }
  return outcome;
}

std::optional<EarlierDesign> earlier_design_from_json(const Instance& instance,
                                                      const Source& json) {
  const JsonTree tree(json);
  JsonFields root(tree, JsonTree::kRoot);
  std::string name = text_at(tree, root.required("name"));
  if (root.peek("upper_bound") && !root.given("upper_bound")) return std::nullopt;
  return EarlierDesign{std::move(name), without_flows(design_from_json(instance, json)),
                       changes_in(tree, root).installed};
}

VariantFigures figures_from_json(const Source& json) {
  const JsonTree tree(json);
  JsonFields root(tree, JsonTree::kRoot);
  const StudyVariant asked = asked_in(tree, root);
  VariantFigures figures{
      .name = asked.name,
      .state = state_in(tree, root),
      .has_fixed_design = asked.has_fixed_design(),
      .upper_bound = root.number("upper_bound"),
      .lower_bound = root.number("lower_bound"),
      .gap = root.number("gap"),
      .point = asked.point,
      .starting_point = starting_point_of(asked, changes_in(tree, root).installed)};
  if (const auto overview = root.given("overview"))
    figures.overview = compared_overview_at(tree, *overview);
  return figures;
}

}  // namespace capscale
