#include "formats/tables/reading/rule_tables.hpp"

#include <map>
#include <string>
#include <utility>

#include "formats/json/instance_json.hpp"
#include "formats/tables/csv_writer.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

class RuleReader {
 public:
  RuleReader(const Records& start, NodeRegister& nodes, References& arcs, InstanceData& data)
      : row_(start), nodes_(nodes), arcs_(arcs), data_(data) {
    arcs.prepare(start);
  }

  void read() {
    while (row_.advance())
      row_.table().describes == TableKind::kLimits ? read_limit() : read_failure();
  }

 private:
  bool is_filled(Meaning meaning) const { return !row_.cell(meaning).text.empty(); }

  /// The limit or the failure that the row belongs to. Without a key, each row is one.
  template <class Item>
  Item& rule_in(std::vector<Item>& rules) {
    const std::string key = row_.reads(kRule) ? row_.text(kRule) : std::to_string(keys_.size() + 1);
    if (key.empty()) {
      row_.refuse(kRule,
                  {"rules.no_key", "expected a name or a number under {0}, found an empty cell",
                   row_.table().column(kRule)->title()});
    }
    const auto [known, is_new] = keys_.emplace(key, rules.size());
    if (is_new) rules.emplace_back();
    Item& rule = rules[known->second];
    if (is_new && !row_.reads(kName) && key != std::to_string(keys_.size())) rule.name = key;
    if (is_filled(kName)) rule.name = row_.text(kName);
    return rule;
  }

  template <class Item>
  void add_members(Item& rule) {
    if (is_filled(kArc) && (row_.cell(kArc).text != kNoArc || row_.cell(kArc).quoted)) {
      for (const int a : arcs_.items(row_)) rule.arcs.push_back(a);
    }
    if (is_filled(kNode)) rule.nodes.push_back(nodes_.known(row_, kNode));
  }

  /// A limit may state a bound on any of its rows, or on all of them alike.
  template <class Number>
  void take_bound(Meaning meaning, std::optional<Number> stated, std::optional<Number>& bound) {
    if (stated && bound && stated != bound) {
      row_.refuse(meaning, {"rules.bounds_differ", "an earlier row gives this limit another {0}",
                            name_of(meaning)});
    }
    if (stated) bound = stated;
  }

  void read_limit() {
    const std::size_t known = data_.design_limits.size();
    DesignLimit& limit = rule_in(data_.design_limits);
    if (data_.design_limits.size() > known) {
      const std::vector<std::string>& roles = row_.table().covers;
      limit.covers_all = roles.empty();
      if (!roles.empty()) limit.nodes = nodes_.with_roles(roles, row_.spot());
    }
    if (is_filled(kArc) || is_filled(kNode)) limit.covers_all = false;
    add_members(limit);
    std::optional<int> least;
    if (limit.min_open > 0) least = limit.min_open;
    take_bound(kMinOpen, row_.count(kMinOpen), least);
    limit.min_open = least.value_or(0);
    take_bound(kMaxOpen, row_.count(kMaxOpen), limit.max_open);
    if (row_.has(kMaxCost) && !row_.is_unlimited(kMaxCost))
      take_bound(kMaxCost, std::optional(row_.amount(kMaxCost, "max_cost")), limit.max_cost);
  }

  void read_failure() {
    if (row_.cell(kRule).text != kEachArc || is_filled(kName) || is_filled(kArc) ||
        is_filled(kNode))
      return add_members(rule_in(data_.failures));
    if (std::exchange(has_each_arc_, true)) return;
    for (Failure& failure : each_arc_fails(static_cast<int>(data_.arcs.size())))
      data_.failures.push_back(std::move(failure));
  }

  Records row_;
  NodeRegister& nodes_;
  References& arcs_;
  InstanceData& data_;
  std::map<std::string, std::size_t> keys_;
  bool has_each_arc_ = false;
};

}  // namespace

void read_rule_tables(const RecordTables& tables, NodeRegister& nodes, References& arcs,
                      InstanceData& data) {
  for (const RecordTable* table : tables.of({TableKind::kLimits, TableKind::kFailures}))
    RuleReader({tables, *table}, nodes, arcs, data).read();
}

}  // namespace capscale
