// Which names are one place. Two places are never merged, nor one split, on a guess.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/tiers.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

std::vector<NodeKey> listed_nodes(Survey& survey) {
  std::vector<NodeKey> keys = node_keys(survey);
  std::erase_if(keys, [](const NodeKey& key) {
    return !key.table->lists_nodes() || key.column->meaning != kNode;
  });
  std::stable_sort(keys.begin(), keys.end(),
                   [](const NodeKey& one, const NodeKey& other) { return one.tier < other.tier; });
  return keys;
}

bool is_nonzero(std::string_view cell) {
  return !says_nothing(cell) && parse_numeral(cell).with_point != 0.0;
}

/// The nodes that have an amount or a cost in this table, and are not merely listed.
std::vector<std::string> nodes_with_figures(const NodeKey& key) {
  std::set<std::string> nodes;
  for (const Column& column : key.table->columns) {
    const bool counts =
        is_cost(column.meaning) || is_quantity(column.meaning) || column.meaning == kSiteModules;
    for (std::size_t r = 0; counts && r < key.table->rows.size(); ++r) {
      if (is_nonzero(column.cell(r).text)) nodes.insert(name_at(*key.column, r));
    }
  }
  if (nodes.empty() && key.tier == Tier::kSupply) return key.column->names();
  return {nodes.begin(), nodes.end()};
}

/// Whether two tables say different things about the same nodes, as far as their keys tell.
bool have_one_role(const NodeKey& one, const NodeKey& other) {
  if (one.table == other.table) return true;
  // The margin of a matrix has no heading but its name.
  const auto noun_of = [](const NodeKey& key) -> std::string_view {
    const std::string_view title = key.column->title().text;
    return title.empty() && key.table->from_matrix ? key.table->name : title;
  };
  const std::string_view title = noun_of(one);
  const bool same_noun = share_noun(title, noun_of(other));
  if (same_noun && squeezed(title) == name_of(kNode)) return true;
  if ((one.tier == Tier::kDemand) != (other.tier == Tier::kDemand)) {
    const Table& plain = *(one.tier == Tier::kDemand ? other : one).table;
    return !plain.reads(kSupply) && !plain.reads(kCapacity) && !plain.reads(kFixedCost) &&
           !plain.reads(kModuleCost) && !plain.reads(kSiteModules) &&
           !plain.column(kNode)->says(sense::kProducer) &&
           (same_noun || one.column->names() == other.column->names());
  }
  return same_noun || one.tier == Tier::kDemand;
}

/// The records of a table of arcs that leave the nodes of one table, and where they may lead.
struct Leg {
  Table* arcs;
  const NodeKey* from;
  std::vector<std::string> to{};  // Tables, in the order in which an end is looked up.
  std::set<std::string> origins{};
  bool has_costly_loop = false;
};

/// The first table that lists a name, among those that a column may refer to.
const NodeKey* table_with(const std::string& name, const std::vector<NodeKey>& keys,
                          const NodeKey* after) {
  for (const NodeKey& key : keys) {
    const bool fits = after == nullptr ? key.tier != Tier::kDemand
                                       : key.tier >= after->tier && !have_one_role(*after, key);
    if (fits && has_name(key.column->names(), name)) return &key;
  }
  return nullptr;
}

/// Empty unless every arc leads from one table's nodes on to another's, as in a supply chain.
std::vector<Leg> legs_in(Survey& survey, const std::vector<NodeKey>& keys) {
  std::vector<Leg> legs;
  for (Table* arcs : survey.all(TableKind::kArcs)) {
    const Column& from = *arcs->column(kFrom);
    const Column& to = *arcs->column(kTo);
    std::vector<NodeKey> starts = keys_named_by(*arcs, from, keys);
    std::vector<NodeKey> ends = keys_named_by(*arcs, to, keys);
    if (arcs->rows.empty()) continue;
    const std::size_t first = legs.size();
    const Column* cost = arcs->column(kUnitCost);
    for (std::size_t r = 0; r < arcs->rows.size(); ++r) {
      const std::string origin = name_at(from, r);
      const NodeKey* start = table_with(origin, starts, nullptr);
      if (start == nullptr) start = table_with(origin, keys, nullptr);
      if (start == nullptr) return {};
      const NodeKey* end = table_with(name_at(to, r), ends, start);
      if (end == nullptr) end = table_with(name_at(to, r), keys, start);
      if (end == nullptr) return {};
      auto leg = std::find_if(legs.begin() + static_cast<std::ptrdiff_t>(first), legs.end(),
                              [&](const Leg& each) { return each.from->table == start->table; });
      if (leg == legs.end()) {
        const auto is_start = [&](const NodeKey& key) { return key.table == start->table; };
        leg = legs.insert(leg, {arcs, &*std::find_if(keys.begin(), keys.end(), is_start)});
      }
      if (std::count(leg->to.begin(), leg->to.end(), end->table->name) == 0)
        leg->to.insert(end->tier == Tier::kDemand ? leg->to.end() : leg->to.begin(),
                       end->table->name);
      leg->origins.insert(origin);
      if (origin == name_at(to, r) && cost != nullptr && is_nonzero(cost->cell(r).text))
        leg->has_costly_loop = true;
    }
  }
  return legs;
}

/// Whether no arc's origin could as well be in a second table, and every table has its arcs.
bool tells_tables_apart(const std::vector<Leg>& legs, const NodeKey& one, const NodeKey& other) {
  const auto has_arcs = [&](const NodeKey& key) {
    return key.tier == Tier::kDemand || std::any_of(legs.begin(), legs.end(), [&](const Leg& leg) {
             return have_one_role(*leg.from, key) || leg.from == &key;
           });
  };
  return has_arcs(one) && has_arcs(other);
}

void keep_apart(Survey& survey, const std::vector<NodeKey>& keys, const std::vector<Leg>& legs) {
  for (auto key = keys.begin(); key != keys.end(); ++key) {
    const auto is_alike = [&](const NodeKey& earlier) {
      return have_one_role(earlier, *key) && !nodes_with_figures(earlier).empty() &&
             names_in_both(earlier.column->names(), key->column->names()) == key->column->names();
    };
    const auto first = std::find_if(keys.begin(), keys.end(), is_alike);
    if (first != keys.end() && first != key) {
      key->column->refers_to = {first->table->name};
    } else {
      key->table->separate = true;
    }
  }
  // Where one table of arcs serves several tiers, each tier's records become a table.
  std::vector<Table> parts;
  for (const Leg& leg : legs) {
    const auto shares = [&](const Leg& other) { return other.arcs == leg.arcs; };
    Table* arcs = leg.arcs;
    if (&*std::find_if(legs.begin(), legs.end(), shares) != &leg) {
      arcs = &parts.emplace_back(*leg.arcs);
      arcs->name += " from " + leg.from->table->name;
    }
    if (std::count_if(legs.begin(), legs.end(), shares) > 1)
      arcs->column(kFrom)->only.assign(leg.origins.begin(), leg.origins.end());
    arcs->column(kFrom)->refers_to = {leg.from->table->name};
    arcs->column(kTo)->refers_to = leg.to;
  }
  for (Table& part : parts) survey.tables.push_back(std::move(part));
}

void settle_same_names(Survey& survey) {
  if (!survey.is_complete() || survey.has(TableKind::kDemands) || survey.has(TableKind::kMatrix))
    return;
  const std::vector<NodeKey> keys = listed_nodes(survey);
  for (auto one = keys.begin(); one != keys.end(); ++one) {
    for (auto other = one + 1; other != keys.end(); ++other) {
      if (have_one_role(*one, *other)) continue;
      const std::vector<std::string> shared =
          names_in_both(nodes_with_figures(*one), nodes_with_figures(*other));
      if (shared.empty()) continue;
      const bool of_lanes = !survey.has(TableKind::kArcs);
      const std::vector<Leg> legs = legs_in(survey, keys);
      const auto joins_them = [&](const Leg& leg) {
        return leg.from == &*one &&
               std::count(leg.to.begin(), leg.to.end(), other->table->name) > 0;
      };
      const bool joined = of_lanes || std::any_of(legs.begin(), legs.end(), joins_them);
      if (!joined && other->tier != Tier::kDemand) continue;
      const Message both{"places.shared", "the tables {0} and {1} share a name, {2}",
                         cited(one->table->name), cited(other->table->name), cited(shared[0])};
      if (!of_lanes && (legs.empty() || !tells_tables_apart(legs, *one, *other))) {
        return survey.note(*other->table, *other->column,
                           {"places.merged", "{0}. Took each such name for one place", both});
      }
      const auto has_loop = [](const Leg& leg) { return leg.has_costly_loop; };
      const bool numbered = one->column->contents().are_numbers() && joined;
      const bool certain = of_lanes || numbered || std::any_of(legs.begin(), legs.end(), has_loop);
      const std::optional<std::string> said =
          survey.answer("same-names", {"separate", "one-place"});
      if (said == "one-place") return;
      if (!said && !certain) {
        return survey.ask(
            "table", *other->table, nullptr,
            {"places.which",
             "{0}. Are those separate, or one place? In one place, demand is met "
             "without an arc, and only if the site there is open",
             both},
            {answering("same-names", "separate"), answering("same-names", "one-place")});
      }
      other->table->reason = {"places.separate", "{0}. Took them for separate places", both};
      survey.note(*other->table, *other->column, other->table->reason);
      return keep_apart(survey, keys, legs);
    }
  }
}

/// A table that seemed to list nodes may have turned out otherwise, or been left out.
void drop_stale_references(Survey& survey, const std::vector<NodeKey>& keys) {
  const auto is_stale = [&](const std::string& name) {
    return std::none_of(keys.begin(), keys.end(),
                        [&](const NodeKey& key) { return key.table->name == name; });
  };
  for (Table& table : survey.tables) {
    for (Column& column : table.columns) std::erase_if(column.refers_to, is_stale);
  }
}

void drop_shared_labels(Survey& survey) {
  const std::vector<NodeKey> keys = listed_nodes(survey);
  drop_stale_references(survey, keys);
  std::vector<Column*> shared;
  for (const NodeKey& key : keys) {
    Column* label = key.table->column(kName);
    if (label == nullptr || label->chosen() || key.table->separate) continue;
    const auto names_another = [&](const NodeKey& other) {
      const Column* shown = other.table->column(kName);
      if (shown == nullptr) shown = other.column;
      const std::vector<std::string> both = names_in_both(label->names(), shown->names());
      // A table that arcs do not refer to may call the same nodes by their names.
      const bool is_end = shown != other.column || (!both.empty() && survey.ends.contains(both[0]));
      return other.table != key.table && !both.empty() && is_end && !have_one_role(key, other);
    };
    if (std::any_of(keys.begin(), keys.end(), names_another)) shared.push_back(label);
  }
  for (Column* label : shared) label->meaning = kNone;
}

}  // namespace

Rules place_rules() {
  return {
      // Nodes with different ids stay apart, although they stand in one town.
      {"ids-before-places", drop_shared_labels},
      // A site and a customer with the same name are two places, or the user says which.
      {"same-names", settle_same_names},
      // Amounts by node beside demands between nodes may be a further commodity, or a description.
      {"amounts-beside-demands", ask_about_amounts_beside_demands},
      // Where no supply is given, the sources are the producers or sites that no arc feeds.
      {"sources", find_sources},
  };
}

}  // namespace capscale
