// A rule in a note or in a list of parameters is applied where it is plain, and else asked about.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// The answers, in the order of Ruling.
constexpr std::string_view kRulings[] = {"exactly", "at-most",       "at-least",
                                         "budget",  "single-source", "single-path"};

std::string answer_for(Ruling ruling) {
  return std::string(kRulings[static_cast<std::size_t>(ruling)]);
}

bool has_sites(const Table& table) {
  return table.describes == TableKind::kNodes &&
         (table.reads(kFixedCost) || table.reads(kSiteModules) || table.reads(kModuleCost) ||
          table.reads(kCapacity));
}

/// The sites that a noun means.
struct CoveredSites {
  std::vector<std::string> roles{};
  std::ptrdiff_t count = 0;
  bool certain = true;
  std::vector<Column*> role_columns{};
};

CoveredSites sites_called(Survey& survey, const std::string& noun) {
  CoveredSites named;
  CoveredSites all{.certain = noun.empty() || names_any_site(noun)};
  for (Table& table : survey.tables) {
    if (!has_sites(table)) continue;
    all.roles.push_back(table.name);
    all.count += std::ssize(table.rows);
    bool mixed = false;
    for (Column& column : table.columns) {
      if (column.suggested.meaning != kRole) continue;
      mixed = mixed || column.names().size() > 1;
      for (const std::string& role : column.names()) {
        if (!mentions(role, noun)) continue;
        named.roles.push_back(role);
        named.count += std::count_if(column.cells().begin(), column.cells().end(),
                                     [&](const Cell& cell) { return cell.text == role; });
        named.role_columns.push_back(&column);
      }
    }
    all.certain = all.certain && !mixed && all.roles.size() == 1;
    if (mixed || !is_table_of(table, noun)) continue;
    named.roles.push_back(table.name);
    named.count += std::ssize(table.rows);
  }
  if (!named.roles.empty()) return named;
  return noun.empty() || names_sites(noun) ? all : CoveredSites{};
}

/// Yes for the rows with a demand, in a table that has other nodes too.
Column marking_customers(const Column& demand) {
  Column marks(demand, demand.place);
  marks.part = demand.part;
  marks.unit = {};
  for (const std::string& cell : demand.names()) {
    const Numeral numeral = parse_numeral(figure_in(cell).number);
    const bool wants = numeral.with_point.value_or(numeral.with_comma.value_or(0)) > 0;
    marks.replace.emplace_back(cell, wants ? "yes" : "no");
  }
  return marks;
}

/// One rule of one note.
class NotedRule {
 public:
  NotedRule(Survey& survey, const Remark& remark, const StatedRule& rule, std::string key)
      : survey_(survey),
        remark_(remark),
        rule_(rule),
        key_(std::move(key)),
        sites_(sites_called(survey, rule.noun)) {}

  /// False if the note only describes the tables, or speaks of nodes that are no sites.
  bool concerns_problem() const {
    if (counts())
      return !sites_.roles.empty() && !(rule_.may_describe && rule_.count >= sites_.count);
    return !choices().empty() || outside_rule_in(rule_.sentence) || rule_.plain;
  }

  void settle() {
    if (rule_.switched_off) return;
    const std::vector<Ruling> possible = choices();
    std::vector<std::string> names;
    for (const Ruling each : possible) names.push_back(answer_for(each));
    if (const auto said = names.empty() ? std::nullopt : survey_.answer(key_, names))
      return apply(possible[std::find(names.begin(), names.end(), *said) - names.begin()]);
    if (rule_.plain && !possible.empty() && possible[0] == rule_.kind && is_certain())
      return apply(rule_.kind);
    std::vector<Answer> answers;
    for (const std::string& name : names) answers.push_back(answering(key_, name));
    answers.push_back(taking(key_, "ignore"));
    survey_.ask(remark_, question(names.empty()), std::move(answers));
  }

 private:
  bool counts() const { return rule_.kind <= Ruling::kAtLeast; }
  Message quoted() const { return cited_note(remark_.text.text); }

  /// The tables that the noun names, or else those of the nodes with a demand.
  std::vector<Table*> receivers() const {
    std::vector<Table*> named;
    std::vector<Table*> wanting;
    for (Table& table : survey_.tables) {
      if (!table.lists_nodes() || table.reads(kSingleSource)) continue;
      if (is_table_of(table, rule_.noun)) named.push_back(&table);
      if (table.reads(kDemand)) wanting.push_back(&table);
    }
    return named.empty() || rule_.kind != Ruling::kSingleSource ? wanting : named;
  }

  bool is_certain() const {
    if (counts()) return sites_.certain;
    return rule_.kind != Ruling::kSingleSource || !names_sites(rule_.noun);
  }

  /// What the note may mean in these tables, the likeliest first.
  std::vector<Ruling> choices() const {
    std::vector<Ruling> found;
    if (counts()) found = {Ruling::kExactly, Ruling::kAtMost, Ruling::kAtLeast};
    if (rule_.kind == Ruling::kBudget) found = {Ruling::kBudget};
    if (rule_.kind == Ruling::kSingleSource || rule_.kind == Ruling::kSinglePath) {
      if (!receivers().empty()) found.push_back(Ruling::kSingleSource);
      if (survey_.has(TableKind::kDemands) || survey_.has(TableKind::kMatrix))
        found.push_back(Ruling::kSinglePath);
    }
    std::stable_partition(found.begin(), found.end(), [&](Ruling r) { return r == rule_.kind; });
    return found;
  }

  Message question(bool unreadable) const {
    if (unreadable) return unread_rule({"rules.note", "the note {0}", quoted()}, rule_.topic);
    if (counts()) {
      return {"rules.which_count",
              "the note {0} may be about the number of open sites in {1}. Is that exactly, at most "
              "or at least {2}?",
              quoted(), roles(), rule_.count};
    }
    if (rule_.kind == Ruling::kBudget) {
      return {"rules.which_budget",
              "the note {0} is about a budget. Does {1} limit only the cost of what is built, "
              "without the cost of the flow?",
              quoted(), rule_.figure};
    }
    return {"rules.which_single", "the note {0} may be about {1}. Does it hold for all demand?",
            quoted(), rule_.topic};
  }

  Message roles() const {
    std::vector<Message> names;
    for (const std::string& role : sites_.roles) names.emplace_back(cited(role));
    return listed(std::move(names));
  }

  void apply(Ruling ruling) {
    const Message notice{
        "rules.applied", "took the note {0} for the rule {1}", quoted(),
        cited(answer_for(ruling) + (counts() ? ' ' + std::to_string(rule_.count) : std::string()))};
    remark_.source->note(*survey_.notices, rule_.sentence, notice);
    if (ruling <= Ruling::kBudget) return add_limit(ruling, notice);
    const auto mark = [&](Table& table, Column column, Meaning meaning) {
      column.meaning = meaning;
      column.reason = notice;
      column.key = key_;
      table.columns.push_back(std::move(column));
    };
    if (ruling == Ruling::kSinglePath) {
      for (Table& table : survey_.tables) {
        const bool pairs =
            table.describes == TableKind::kDemands || table.describes == TableKind::kMatrix;
        if (pairs && !table.reads(kUnsplittable))
          mark(table, constant_column(kUnsplittable, "yes", name_of(kUnsplittable)), kUnsplittable);
      }
      return;
    }
    for (Table* table : receivers()) {
      const Column* demand = table->column(kDemand);
      const bool mixed =
          demand != nullptr && (table->reads(kSupply) || has_sites(*table) || table->heads(kRole) ||
                                demand->contents().negative > 0);
      mark(*table,
           mixed ? marking_customers(*demand)
                 : constant_column(kSingleSource, "yes", name_of(kSingleSource)),
           kSingleSource);
    }
  }

  Column bound(Meaning meaning) const {
    if (rule_.figure.empty())
      return constant_column(meaning, std::to_string(rule_.count), name_of(meaning));
    const auto at = static_cast<std::size_t>(rule_.figure.data() - rule_.sentence.data());
    const std::string_view label = bare(rule_.sentence.substr(0, at));
    Column column =
        figure_column(*remark_.source, {label.empty() ? rule_.sentence : label}, {}, rule_.figure);
    column.meaning = meaning;
    if (meaning != kMaxCost) return column;
    const std::string words =
        std::string(label) + ' ' + std::string(rule_.sentence.substr(at + rule_.figure.size()));
    const Unit stated = unit_after_number(words, kMaxCost);
    column.unit = {.scale = stated.scale, .currency = stated.currency};
    if (const std::optional<std::string> factor = survey_.answer(key_ + " factor")) {
      column.factor = parse_numeral(*factor).with_point;
      if (!(column.factor.value_or(0) > 0)) {
        throw InputError(
            {"rules.bad_factor", "expected a factor above 0, found {0}", cited(*factor)});
      }
    }
    return column;
  }

  void add_limit(Ruling ruling, const Message& reason) {
    Table limit;
    limit.name = key_;
    limit.describes = TableKind::kLimits;
    limit.reason = reason;
    limit.source = remark_.source;
    limit.places.emplace_back();
    if (counts() || !rule_.noun.empty()) {
      limit.covers = sites_.roles;
      for (Column* column : sites_.role_columns) column->meaning = kRole;
    }
    if (ruling == Ruling::kBudget) limit.columns.push_back(bound(kMaxCost));
    if (ruling == Ruling::kExactly || ruling == Ruling::kAtLeast)
      limit.columns.push_back(bound(kMinOpen));
    if (ruling == Ruling::kExactly || ruling == Ruling::kAtMost)
      limit.columns.push_back(bound(kMaxOpen));
    survey_.settled.push_back(std::move(limit));
  }

  Survey& survey_;
  const Remark& remark_;
  const StatedRule& rule_;
  std::string key_;
  CoveredSites sites_;
};

/// False if the note has no rule, and so takes no number. Its further rules are "note 1.2" and on.
bool settle_note(Survey& survey, Remark& remark, int number) {
  const std::string key = "note " + std::to_string(number);
  std::set<const char*> settled;
  int count = 0;
  for (const StatedRule& rule : rules_in(remark.text.text)) {
    const std::string own = count == 0 ? key : key + '.' + std::to_string(count + 1);
    NotedRule noted(survey, remark, rule, own);
    if (!noted.concerns_problem()) continue;
    ++count;
    if (survey.waived.contains(key) || survey.waived.contains(own)) continue;
    noted.settle();
    settled.insert(rule.sentence.data());
  }
  if (count > 0) remark.read = settled.size() == sentences_in(remark.text.text).size();
  return count > 0;
}

std::optional<Message> how_to_state(std::string_view rule) {
  if (rule == "a budget") {
    return Message("rules.how_budget",
                   "Give --budget, or add a table with the header limit,max_cost");
  }
  if (rule == "single-path routing" || rule == "single sourcing") {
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

void apply_stated_rules(Survey& survey) {
  int notes = 0;
  for (const bool outside : {true, false}) {
    for (Remark& remark : survey.remarks) {
      if (!remark.read && outside_rule_in(remark.text.text).has_value() == outside &&
          settle_note(survey, remark, notes + 1))
        ++notes;
    }
  }
  for (const Table& table : survey.tables) {
    for (Remark& row : open_parameters(survey, table)) {
      if (!settle_note(survey, row, notes + 1)) continue;
      ++notes;
      survey.remarks.push_back(row);
    }
  }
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
