#include "formats/tables/rule_tables.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "formats/json/instance_json.hpp"
#include "formats/tables/cell_words.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// "Max open" is "max_open".
std::string rule_heading(const Cell& cell) { return squeezed(cell.text); }

bool is_rule_heading(const Cell& cell) {
  return lists(" limit failure name arc node minopen maxopen maxcost note notes ",
               rule_heading(cell));
}

bool make_rule_table(const std::set<std::string, std::less<>>& headings) {
  const bool bounds =
      headings.contains("minopen") || headings.contains("maxopen") || headings.contains("maxcost");
  if (!headings.contains("failure")) return bounds && headings.contains("limit");
  return !bounds && !headings.contains("limit") &&
         (headings.contains("arc") || headings.contains("node"));
}

class RuleReader {
 public:
  RuleReader(Table& table, FileNumbers& numbers, NodeRegister& nodes, References& arcs,
             InstanceData& data)
      : table_(table), row_(prepared(table), numbers), nodes_(nodes), arcs_(arcs), data_(data) {
    arcs.prepare(table, Meaning::kArc);
    for (const Column& column : table.columns) places_[rule_heading(column.title)] = column.place;
  }

  void read() {
    for (const std::string_view text : table_.rows) {
      row_.move_to(text);
      row_.numbers().observe(cell("maxcost").text);
    }
    for (const std::string_view text : table_.rows) {
      row_.move_to(text);
      refuse_unheaded_cells();
      places_.contains("limit") ? read_limit() : read_failure();
    }
  }

 private:
  /// Gives the columns of arcs and nodes what references to them need.
  static const Table& prepared(Table& table) {
    for (Column& column : table.columns) {
      if (rule_heading(column.title) == "node") column.meaning = Meaning::kNode;
      if (rule_heading(column.title) != "arc") continue;
      column.meaning = Meaning::kArc;
      for (const std::string_view text : table.rows)
        column.contents.values.push_back(table.split(text).cell(column.place));
    }
    return table;
  }

  Cell cell(std::string_view heading) const {
    const auto found = places_.find(heading);
    return row_.row().cell(found == places_.end() ? -1 : found->second);
  }

  void refuse_unheaded_cells() const {
    for (int c = 0; c < std::ssize(row_.row().cells); ++c) {
      const std::string_view text = row_.row().cell(c).text;
      if (text.empty() || (c < std::ssize(table_.columns) && !table_.columns[c].title.text.empty()))
        continue;
      table_.source->refuse(text, {"rules.unheaded", "the cell {0} has no heading", cited(text)});
    }
  }

  /// The limit or the failure that the row belongs to.
  template <class Rule>
  Rule& rule_in(std::string_view heading, std::vector<Rule>& rules) {
    const std::string key = name_in(cell(heading));
    if (key.empty()) {
      table_.source->refuse(
          cell(heading).text,
          {"rules.no_key", "expected a name or a number under {0}, found an empty cell",
           cited(heading)});
    }
    const auto [known, is_new] = keys_.emplace(key, rules.size());
    if (is_new) rules.emplace_back();
    Rule& rule = rules[known->second];
    if (is_new && !places_.contains("name") && key != std::to_string(keys_.size())) rule.name = key;
    if (!cell("name").text.empty()) rule.name = name_in(cell("name"));
    return rule;
  }

  template <class Rule>
  void add_members(Rule& rule) {
    if (!cell("arc").text.empty() && (cell("arc").text != kNoArc || cell("arc").quoted)) {
      for (const int a : arcs_.items(row_, Meaning::kArc)) rule.arcs.push_back(a);
    }
    if (!cell("node").text.empty()) rule.nodes.push_back(nodes_.known(row_, Meaning::kNode));
  }

  /// A limit may state a bound on any of its rows, or on all of them alike.
  template <class Number>
  void take_bound(std::string_view heading, std::string_view what, std::optional<Number>& bound) {
    const std::string_view text = cell(heading).text;
    if (says_nothing(text) || (heading != "minopen" && NumberReader::means_no_limit(text))) return;
    Number value = 0;
    if constexpr (std::is_integral_v<Number>) {
      value = static_cast<int>(std::min<std::int64_t>(row_.numbers().whole(text, what),
                                                      std::numeric_limits<int>::max()));
    } else {
      value = row_.numbers().amount(text, what);
    }
    if (bound.value_or(value) != value) {
      table_.source->refuse(
          text, {"rules.bounds_differ", "an earlier row gives this limit another {0}", what});
    }
    bound = value;
  }

  void read_limit() {
    const std::size_t known = data_.design_limits.size();
    DesignLimit& limit = rule_in("limit", data_.design_limits);
    if (data_.design_limits.size() > known) limit.covers_all = true;
    if (!cell("arc").text.empty() || !cell("node").text.empty()) limit.covers_all = false;
    add_members(limit);
    std::optional<int> least;
    if (limit.min_open > 0) least = limit.min_open;
    take_bound("minopen", "min_open", least);
    limit.min_open = least.value_or(0);
    take_bound("maxopen", "max_open", limit.max_open);
    take_bound("maxcost", "max_cost", limit.max_cost);
  }

  void read_failure() {
    if (cell("failure").text != kEachArc || row_.row().filled_cells().size() > 1)
      return add_members(rule_in("failure", data_.failures));
    if (std::exchange(has_each_arc_, true)) return;
    for (Failure& failure : each_arc_fails(static_cast<int>(data_.arcs.size())))
      data_.failures.push_back(std::move(failure));
  }

  const Table& table_;
  Records row_;
  NodeRegister& nodes_;
  References& arcs_;
  InstanceData& data_;
  std::map<std::string, int, std::less<>> places_;  // By heading.
  std::map<std::string, std::size_t> keys_;
  bool has_each_arc_ = false;
};

std::optional<Message> how_to_state(std::string_view rule) {
  if (rule == "a budget") {
    return Message("rules.how_budget",
                   "Give --budget, or add a table with the header limit,max_cost");
  }
  if (rule == "single-path routing") {
    return Message("rules.how_single",
                   "Write yes under single_path in the demands table, or under single_source in "
                   "the nodes table");
  }
  if (rule != "survivability") return std::nullopt;
  return Message(
      "rules.how_survive",
      "To survive failures by rerouting, give --survive each-arc, or add a table with "
      "the header failure,arc,node. Dedicated and shared path protection are outside the problem");
}

}  // namespace

bool heads_rule_table(const CsvRow& row) {
  if (row.comment) return false;
  std::set<std::string, std::less<>> headings;
  for (const Cell& cell : row.cells) {
    if (cell.text.empty()) continue;
    if (!is_rule_heading(cell) || !headings.insert(rule_heading(cell)).second) return false;
  }
  return make_rule_table(headings);
}

void ask_about_rule_tables(Survey& survey) {
  for (const Table& table : survey.tables) {
    std::set<std::string, std::less<>> headings;
    for (const Column& column : table.columns) {
      if (!column.chosen()) headings.insert(rule_heading(column.title));
    }
    if (!make_rule_table(headings) || table.heads_ends() ||
        !lists(" limit failure ", rule_heading(table.columns[0].title)))
      continue;
    survey.ask("table", table, nullptr,
               {"rules.other_columns",
                "the table {0} seems to list limits or failures, but has other columns too. Keep "
                "only limit or failure, and name, arc, node, min_open, max_open, max_cost and "
                "notes. Without it, another problem is solved.",
                cited(trimmed(table.header))},
               {ignoring(table)});
  }
}

void read_rule_tables(Survey& survey, FileNumbers& numbers, NodeRegister& nodes, References& arcs,
                      InstanceData& data) {
  for (Table& table : survey.rule_tables) RuleReader(table, numbers, nodes, arcs, data).read();

  const auto has_budget = [](const DesignLimit& limit) { return limit.max_cost.has_value(); };
  bool lacks_units = std::any_of(data.design_limits.begin(), data.design_limits.end(), has_budget);
  bool converted = false;
  for (const Table& table : survey.tables) {
    lacks_units = lacks_units || table.reads(Meaning::kSiteModules);
    for (const Column& column : table.columns) converted = converted || column.factor != 1;
  }
  if (!lacks_units || !converted) return;
  survey.notices->push_back({"rules.units",
                             "converted the units of other columns, but took max_cost and the "
                             "modules of sites as they are written"});
}

Message unread_rule(const Message& subject, const Message& rule) {
  if (const std::optional<Message> how = how_to_state(rule.text())) {
    return {"rules.unread",
            "{0} is about {1}, and is not read in this form. {2}. Without it, another problem is "
            "solved.",
            subject, rule, *how};
  }
  return {"rules.outside",
          "{0} is about {1}, which this problem does not have. Without it, another problem is "
          "solved.",
          subject, rule};
}

}  // namespace capscale
