// Where nodes have a demand and none has a supply: which are the sources. None is invented.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/kinds.hpp"
#include "formats/tables/guessing/tiers.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// The answer for all nodes that arcs leave and never enter.
constexpr const char* kOrigins = "origins";

/// The nodes of a role, and how arcs reach them.
struct Candidate : Role {
  bool produces = false;
  bool sends = false;
  std::size_t entered = 0;  // How many have an arc into them.
  std::size_t fed = 0;      // How many have one from outside the role.
};

/// Counts the arcs of one table.
void follow(const Table& arcs, Candidate& role, std::set<std::string>& entered,
            std::set<std::string>& fed) {
  const auto is_in = [&](const Column& end, std::size_t r) {
    if (arcs.describes == TableKind::kLanes) return role_at(end, r) == role.name;
    const std::vector<std::string>& tables = end.refers_to;
    const std::vector<std::string>& own = role.table->column(kNode)->refers_to;
    const bool may = tables.empty() || std::count(tables.begin(), tables.end(),
                                                  own.empty() ? role.table->name : own[0]) > 0;
    return may && has_name(role.nodes, name_at(end, r));
  };
  const Column& from = *arcs.column(kFrom);
  const Column& to = *arcs.column(kTo);
  for (std::size_t r = 0; r < arcs.rows.size(); ++r) {
    if (!from.only.empty() && !has_name(from.only, name_at(from, r))) continue;
    const bool inside = is_in(from, r);
    role.sends = role.sends || inside;
    if (!is_in(to, r)) continue;
    std::vector<std::string> reached{name_at(to, r)};
    if (arcs.describes == TableKind::kLanes) reached = role.nodes;
    entered.insert(reached.begin(), reached.end());
    if (!inside) fed.insert(reached.begin(), reached.end());
  }
}

std::vector<Candidate> candidates_in(Survey& survey) {
  std::vector<Candidate> candidates;
  for (Table& table : survey.tables) {
    if ((!table.lists_nodes() && !sizes_sites(table)) || !table.reads(kNode)) continue;
    for (const Role& role : roles_in(table, *table.column(kNode))) {
      Candidate candidate{role};
      candidate.produces = table.column(kNode)->says(sense::kProducer) ||
                           (role.name != table.name && is_producer_role(role.name));
      std::set<std::string> entered;
      std::set<std::string> fed;
      for (const Table& arcs : survey.tables) {
        if (has_links(arcs)) follow(arcs, candidate, entered, fed);
      }
      candidate.entered = entered.size();
      candidate.fed = fed.size();
      candidates.push_back(std::move(candidate));
    }
  }
  return candidates;
}

/// An amount that its heading does not call a demand, and so is the supply of a source.
Column* own_amount(Table& table) {
  Column* amount = table.column(kDemand);
  return amount == nullptr || amount->says(sense::kDemand) || amount->is_partial() ? nullptr
                                                                                   : amount;
}

/// For a node that may be in no table.
void make_source(Survey& survey, const std::string& node) {
  Table table;
  table.name = "source " + node;
  table.describes = TableKind::kNodes;
  table.source = survey.sources->data();
  table.places.emplace_back();
  table.columns.push_back(constant_column(kNode, node, "node"));
  survey.source_roles.push_back(table.name);
  survey.settled.push_back(std::move(table));
}

std::vector<std::string> origins_in(Survey& survey) {
  std::set<std::string> origins;
  for (const Meaning end : {kFrom, kTo}) {
    for (const Table* arcs : survey.all(TableKind::kArcs)) {
      for (const std::string& name : arcs->column(end)->names()) {
        if (end == kFrom) origins.insert(name);
        if (end == kTo) origins.erase(name);
      }
    }
  }
  return {origins.begin(), origins.end()};
}

void make_source(Survey& survey, const Role& role) {
  if (role.table->lists_nodes()) {
    survey.source_roles.push_back(role.name);
    if (Column* amount = own_amount(*role.table)) amount->meaning = kSupplyOrDemand;
  } else if (role.nodes == origins_in(survey)) {  // A table of sizes is no role.
    survey.source_roles.emplace_back(kOrigins);
  } else {
    for (const std::string& node : role.nodes) make_source(survey, node);
  }
}

void take_answer(Survey& survey, const std::string& said,
                 const std::vector<Candidate>& candidates) {
  const auto role_named = [&](std::string_view name) {
    return std::find_if(candidates.begin(), candidates.end(),
                        [&](const Candidate& role) { return role.name == name; });
  };
  // A name may have a comma in it.
  const bool whole = role_named(said) != candidates.end() || survey.ends.contains(said);
  for (const std::string_view name : whole ? std::vector<std::string_view>{said} : items_in(said)) {
    if (const auto role = role_named(name); role != candidates.end()) {
      make_source(survey, *role);
    } else if (survey.ends.contains(name)) {
      make_source(survey, std::string(name));
    } else if (name == kOrigins) {
      survey.source_roles.emplace_back(kOrigins);
    } else {
      throw InputError(
          {"supply.unknown_source", "the source {0} is no table, role or node", cited(name)});
    }
  }
}

std::string names_of(const std::vector<const Candidate*>& roles) {
  std::string names;
  for (const Candidate* role : roles) names += (names.empty() ? "" : ",") + role->name;
  return names;
}

void ask_for_sources(Survey& survey, const Table& wanting, std::vector<std::string> readings) {
  std::vector<Answer> answers;
  if (!origins_in(survey).empty()) readings.emplace_back(kOrigins);
  if (readings.back().empty()) {
    constexpr std::size_t kMostAnswers = 12;
    for (const std::string& node : survey.ends) {
      if (readings.size() < kMostAnswers) readings.push_back(node);
    }
  }
  for (auto reading = readings.begin(); reading != readings.end(); ++reading) {
    if (!reading->empty() && std::find(readings.begin(), reading, *reading) == reading)
      answers.push_back(answering("sources", *reading));
  }
  for (Table& table : survey.tables) {
    for (const Column& column : table.columns) {
      const bool unread =
          column.meaning == kNone && column.contents().are_numbers() && !column.chosen();
      if (!table.lists_nodes() || (column.meaning != kCapacity && !unread)) continue;
      answers.insert(readings[0].empty() ? answers.begin() : answers.end(),
                     taking(column, "supply"));
    }
  }
  survey.ask("missing", wanting, nullptr,
             {"supply.missing",
              "nodes have a demand, but none has a supply. Say which column it is, or which "
              "tables, roles or nodes are the sources; \"origins\" are those that no arc enters."},
             std::move(answers));
}

void choose_sources(Survey& survey, const Table& wanting) {
  const std::vector<Candidate> candidates = candidates_in(survey);
  if (const std::optional<std::string> said = survey.answer("sources"))
    return take_answer(survey, *said, candidates);
  std::vector<const Candidate*> producers;
  std::vector<const Candidate*> unfed;
  bool partly_fed = false;
  bool some_produce = false;
  for (const Candidate& role : candidates) {
    if (role.produces) producers.push_back(&role);
    const bool has_amount = own_amount(*role.table) != nullptr;
    const bool is_site =
        role.sends && role.entered == 0 && (role.tier != Tier::kDemand || has_amount);
    if (role.produces ? role.fed == 0 || (has_amount && role.tier == Tier::kSupply &&
                                          role.name == role.table->name)
                      : is_site) {
      const auto is_same = [&](const Candidate* other) { return other->nodes == role.nodes; };
      if (role.produces || std::none_of(unfed.begin(), unfed.end(), is_same))
        unfed.push_back(&role);
      some_produce = some_produce || role.produces;
    } else {
      partly_fed = partly_fed || (role.produces && role.fed < role.nodes.size());
    }
  }
  // In a network with cycles every node is fed, and the words must tell.
  if (unfed.empty() && origins_in(survey).empty()) unfed = producers;
  const auto is_idle_site = [&](const Candidate* role) {
    return some_produce && !role->produces &&
           std::none_of(producers.begin(), producers.end(), [&](const Candidate* producer) {
             return names_in_both(producer->nodes, role->nodes) == role->nodes;
           });
  };
  if (unfed != producers && (partly_fed || std::any_of(unfed.begin(), unfed.end(), is_idle_site)))
    return ask_for_sources(survey, wanting, {names_of(unfed), names_of(producers)});
  if (unfed.empty()) return ask_for_sources(survey, wanting, {names_of(producers)});
  for (const Candidate* role : unfed) make_source(survey, *role);
  survey.notices->push_back(
      unfed == producers
          ? Message{"supply.producers",
                    "took the plants and suppliers for sources, each up to its capacity"}
          : Message{"supply.unfed",
                    "took the nodes of {0} for the sources, each up to its capacity, since no arc "
                    "leads into them",
                    cited(names_of(unfed))});
}

/// A column of roles is read only where the mapping speaks of them.
void drop_unused_roles(Survey& survey) {
  std::set<std::string> used(survey.source_roles.begin(), survey.source_roles.end());
  for (const Table& table : survey.settled) used.insert(table.covers.begin(), table.covers.end());
  for (Table* lanes : survey.all(TableKind::kLanes)) {
    for (std::size_t r = 0; r < lanes->rows.size(); ++r)
      used.insert({role_at(*lanes->column(kFrom), r), role_at(*lanes->column(kTo), r)});
  }
  for (Table& table : survey.tables) {
    Column* role = table.column(kRole);
    const auto is_used = [&](const std::string& name) { return used.contains(name); };
    if (role != nullptr && std::none_of(role->names().begin(), role->names().end(), is_used))
      role->meaning = kNone;
  }
}

}  // namespace

void ask_about_amounts_beside_demands(Survey& survey) {
  if (!survey.is_complete() ||
      (!survey.has(TableKind::kDemands) && !survey.has(TableKind::kMatrix)))
    return;
  for (Table* table : survey.all(TableKind::kNodes)) {
    for (Column& column : table->columns) {
      if ((column.meaning != kSupply && column.meaning != kDemand) || column.chosen()) continue;
      survey.ask("column", *table, &column,
                 {"supply.beside_demands",
                  "there are demands from origins to destinations, and also {0} by node. Is that "
                  "a further commodity?",
                  cited(column.title().text)},
                 {taking(column, "ignore"), taking(column, name_of(column.meaning))});
    }
  }
}

void find_sources(Survey& survey) {
  if (!survey.is_complete()) return;
  const Table* wanting = nullptr;
  bool supplied = !survey.source_roles.empty();
  for (const std::vector<Table>* tables : {&survey.settled, &survey.tables}) {
    for (const Table& table : *tables) {
      for (const Column& column : table.columns) {
        if (!table.lists_nodes() || (column.meaning != kSupply && column.meaning != kDemand))
          continue;
        supplied = supplied || column.meaning == kSupply || column.contents().negative > 0;
        if (column.meaning == kDemand && !column.asked) wanting = &table;
      }
    }
  }
  if (wanting != nullptr && !supplied) choose_sources(survey, *wanting);
  drop_unused_roles(survey);
}

}  // namespace capscale
