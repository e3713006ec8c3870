// Plants, depots and customers with positions, and a rate for each tier, are a whole network.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/guessing/tiers.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// From supply to demand. Empty unless some table gives positions.
std::vector<Role> roles_with_positions(Survey& survey) {
  const auto is_placed = [](const Table& table) { return table.heads_position(); };
  if (std::none_of(survey.tables.begin(), survey.tables.end(), is_placed)) return {};
  std::vector<Role> roles;
  for (const NodeKey& key : node_keys(survey)) {
    const Table& table = *key.table;
    const bool of_nodes =
        is_placed(table) || key.tier != Tier::kTransit || key.column->says(sense::kNode);
    if (!of_nodes || (!roles.empty() && roles.back().table == &table)) continue;
    for (Role& role : roles_in(*key.table, *key.column)) roles.push_back(std::move(role));
  }
  std::stable_sort(roles.begin(), roles.end(),
                   [](const Role& one, const Role& other) { return one.tier < other.tier; });
  return roles;
}

const Role* role_called(std::string_view text, const std::vector<Role>& roles) {
  for (const Role& role : roles) {
    if (folded(text) == folded(role.name) || folded(text) == folded(role.title)) return &role;
  }
  if (std::any_of(text.begin(), text.end(), is_digit)) return nullptr;
  for (const Role& role : roles) {
    if (share_noun(text, role.name) || share_noun(text, role.title)) return &role;
  }
  return nullptr;
}

/// Null unless the tier has just one.
const Role* only_role(Tier tier, const std::vector<Role>& roles) {
  const auto is_there = [tier](const Role& role) { return role.tier == tier; };
  if (std::count_if(roles.begin(), roles.end(), is_there) != 1) return nullptr;
  return &*std::find_if(roles.begin(), roles.end(), is_there);
}

/// Also by another word for its tier, as "DC" for "Warehouse".
const Role* role_meant(std::string_view text, const std::vector<Role>& roles) {
  const Role* role = role_called(text, roles);
  for (const Tier tier : {Tier::kSupply, Tier::kTransit, Tier::kDemand}) {
    if (role == nullptr && lists(kTierWords[static_cast<int>(tier)], folded(text)))
      role = only_role(tier, roles);
  }
  return role;
}

/// Where the word is unknown, its place in the chain tells the role.
const Role* role_by_place(const std::string& cell, const Column& from, const Column& to,
                          const std::vector<Role>& roles) {
  const auto is_in = [&](const Column& end) {
    return std::any_of(end.names().begin(), end.names().end(),
                       [&](const std::string& name) { return folded(name) == folded(cell); });
  };
  if (!is_in(to)) return only_role(roles[0].tier, roles);
  return only_role(is_in(from) ? Tier::kTransit : Tier::kDemand, roles);
}

/// The roles that a text names, in its order: "Plant to DC", or in a chain of three, "inbound".
std::vector<std::string> roles_named(std::string_view text, const std::vector<Role>& roles) {
  std::vector<std::string> named;
  for (const Word& word : words_in(text)) {
    const Role* role = role_meant(word.text, roles);
    if (role != nullptr && (named.empty() || named.back() != role->name))
      named.push_back(role->name);
  }
  const bool inbound = has_word(text, kLegWords[0]);
  if (!named.empty() || inbound == has_word(text, kLegWords[1]) || roles.size() != 3 ||
      roles[0].tier == roles[1].tier || roles[1].tier == roles[2].tier)
    return named;
  return {roles[inbound ? 0 : 1].name, roles[inbound ? 1 : 2].name};
}

bool is_rate_by_distance(const Heading& heading) {
  return heading.unit.length && (heading.has(sense::kCost | sense::kCharge | sense::kVariable) ||
                                 heading.unit.currency || heading.per != 0 || heading.unit.flow);
}

/// kUnitCost, kDetour, kMaxDistance or kNone.
Meaning meaning_for_lanes(const Column& column) {
  const Heading& heading = column.heading();
  if (has_word(column.title().text, kDetourWords)) return kDetour;
  if (has_word(column.title().text, kReachWords)) return kMaxDistance;
  if (is_rate_by_distance(heading)) return heading.has(sense::kFixed) ? kNone : kUnitCost;
  const bool longest = heading.has(sense::kMax | sense::kLimit) &&
                       (heading.has(sense::kDistance) || heading.unit.length);
  return longest ? kMaxDistance : kNone;
}

void give(Column& column, Meaning meaning) {
  column.meaning = meaning;
  column.suggested = {meaning, std::max(column.suggested.rank, Rank::kComposed)};
}

void keep_keys(Survey& survey, const std::vector<Role>& roles) {
  for (const NodeKey& key : node_keys(survey)) {
    const auto has_it = [&](const Role& role) { return role.table == key.table; };
    if (key.column->suggested.meaning == kNone && !key.table->heads(kNode) &&
        !key.table->heads(kName) && !key.table->heads(kId) &&
        std::any_of(roles.begin(), roles.end(), has_it))
      key.column->suggested = {kNode, Rank::kPartly};
  }
}

/// A column for each figure of a note, headed by the words of its clause.
std::vector<Column> figures_of(const Remark& remark, std::string_view column_title) {
  std::vector<Column> columns;
  for (std::string_view rest : sentences_in(remark.text.text)) {
    const std::vector<std::string_view> figures = figures_in(rest);
    for (std::size_t f = 0; f < figures.size(); ++f) {
      const auto at = static_cast<std::size_t>(figures[f].data() - rest.data());
      const bool last = f + 1 == figures.size();
      const std::size_t end = last ? rest.size() : rest.find(", ", at);
      if (!last && end > static_cast<std::size_t>(figures[f + 1].data() - rest.data())) break;
      const std::string_view before = bare(rest.substr(0, at));
      const std::string_view after = rest.substr(0, end).substr(at + figures[f].size());
      const std::string words = std::string(before) + ' ' + std::string(after);
      Heading heading = heading_of(words);
      if (!heading.unit.length) heading = heading_of(words + ' ' + std::string(column_title));
      columns.push_back(figure_column(*remark.source, {before}, heading, figures[f]));
      rest.remove_prefix(end);
    }
  }
  return columns;
}

/// A figure of a note, with the roles that it names in their order.
struct NotedFigure {
  Remark remark;
  Column column;
  std::vector<std::string> roles{};
};

std::vector<NotedFigure> noted_figures(const Survey& survey, const std::vector<Role>& roles) {
  std::vector<NotedFigure> noted;
  const auto take = [&](const Remark& remark, std::string_view column_title) {
    for (Column& column : figures_of(remark, column_title)) {
      const Meaning meaning = meaning_for_lanes(column);
      if (meaning == kNone) continue;
      give(column, meaning);
      std::vector<std::string> named = roles_named(column.title().text, roles);
      noted.push_back({remark, std::move(column), std::move(named)});
    }
  };
  for (const Remark& remark : survey.remarks) {
    if (!remark.read) take(remark, {});
  }
  for (const Table& table : survey.tables) {
    for (const Remark& row : open_parameters(survey, table))
      take(row, table.columns[std::min<std::size_t>(1, table.columns.size() - 1)].title().text);
  }
  return noted;
}

void mark_as_read(Survey& survey, const Remark& remark) {
  const auto is_it = [&](const Remark& each) {
    return each.text.text.data() == remark.text.text.data();
  };
  const auto known = std::find_if(survey.remarks.begin(), survey.remarks.end(), is_it);
  (known == survey.remarks.end() ? survey.remarks.emplace_back(remark) : *known).read = true;
}

Table lanes_between(const Source& source, const std::string& from, const std::string& to) {
  Table lanes;
  lanes.name = from + " to " + to;
  lanes.describes = TableKind::kLanes;
  lanes.reason = {"lanes.by_tier", "the nodes have positions, and no table gives arcs"};
  lanes.source = &source;
  lanes.header = std::string_view(source.text).substr(0, 0);
  lanes.rows = {lanes.header};
  lanes.places.emplace_back();
  lanes.columns = {constant_column(kFrom, from, "from"), constant_column(kTo, to, "to")};
  return lanes;
}

/// The number of --answer NAME=NUMBER, as a column. Refuses one below `least`.
Column answered_column(Meaning meaning, std::string_view name, std::string_view text,
                       double least) {
  if (!(parse_numeral(text).with_point.value_or(-1) >= least)) {
    throw InputError({"lanes.bad_answer", "the answer {0} must be a number of {1} or more, not {2}",
                      cited(name), least, cited(text)});
  }
  Column column = constant_column(meaning, std::string(text), name);
  if (meaning != kDetour) column.unit.length = {Dimension::kLength, 1000};
  return column;
}

/// As in "plants → depots, depots → customers".
Message legs_of(const std::vector<Table*>& tables) {
  std::vector<Message> legs;
  for (Table* table : tables) {
    for (std::size_t r = 0; r < table->rows.size(); ++r) {
      legs.emplace_back(cited(role_at(*column_for(*table, kFrom), r)) + " → " +
                        cited(role_at(*column_for(*table, kTo), r)));
    }
  }
  return listed(legs);
}

/// Each table takes the figure that names its roles, or else the only one that names none.
void take_noted_figures(Survey& survey, const std::vector<Table*>& tables) {
  const std::vector<NotedFigure> noted = noted_figures(survey, roles_with_positions(survey));
  for (Table* table : tables) {
    const std::string from = role_at(*column_for(*table, kFrom), 0);
    const std::string to = role_at(*column_for(*table, kTo), 0);
    using Roles = std::vector<std::string>;
    for (const Roles& roles : {Roles{from, to}, Roles{}}) {
      for (const NotedFigure& figure : noted) {
        const Meaning meaning = figure.column.meaning;
        const auto rivals = [&](const NotedFigure& other) {
          return other.roles == roles && other.column.meaning == meaning;
        };
        if (figure.roles != roles || (!roles.empty() && table->rows.size() > 1) ||
            table->heads(meaning) || std::count_if(noted.begin(), noted.end(), rivals) > 1)
          continue;
        table->columns.push_back(figure.column);
        mark_as_read(survey, figure.remark);
      }
    }
  }
}

void settle_rates(Survey& survey, const std::vector<Table*>& tables) {
  std::vector<Table*> lacking;
  for (Table* table : tables) {
    Column* rate = column_for(*table, kUnitCost);
    if (rate == nullptr && table->columns[0].is_constant()) lacking.push_back(table);
    if (rate == nullptr || rate->unit.length) continue;
    const std::optional<std::string> per = survey.answer("rate-per", {"km", "unit"});
    if (per == "km") rate->unit.length = {Dimension::kLength, 1000};
    if (per) continue;
    survey.ask("units", *table, rate,
               {"lanes.rate_per", "is {0} paid for each unit and km, or only for each unit?",
                cited(rate->title().text)},
               {answering("rate-per", "km"), answering("rate-per", "unit")});
  }
  if (lacking.empty()) return;
  const std::string said = survey.answer("rate").value_or("");
  const std::vector<std::string_view> rates = items_in(said);
  const bool for_all = rates.size() == 1 || rates.size() == lacking.size();
  const bool on_map = has_table(survey, [](const Table& table) { return table.heads(kLatitude); });
  for (std::size_t t = 0; t < lacking.size(); ++t) {
    const std::string name = lacking.size() == 1 ? "rate" : "rate " + std::to_string(t + 1);
    std::optional<std::string> rate = lacking.size() == 1 ? std::nullopt : survey.answer(name);
    if (!rate && for_all) rate = rates[t % rates.size()];
    if (!rate) {
      const Message leg = legs_of({lacking[t]});
      survey.ask(
          "missing", *lacking[t], nullptr,
          on_map ? Message{"lanes.rate",
                           "what does it cost to move one unit over one km on the lanes {0}?", leg}
                 : Message{"lanes.rate_on_plane",
                           "what does it cost to move one unit over one unit of x and y on the "
                           "lanes {0}?",
                           leg},
          {answering(name, "1")});
    }
    // Without an answer the proposal still has the column, so that no other rule asks for it.
    lacking[t]->columns.push_back(answered_column(kUnitCost, "rate", rate.value_or("1"), 0));
  }
}

/// A table that is not understood may be the arcs.
bool may_be_arcs(const Table& table) {
  const auto has_numbers = [](const Column& column) { return column.contents().are_numbers(); };
  return table.heads_ends() ||
         (std::count_if(table.columns.begin(), table.columns.end(), has_numbers) > 1 &&
          !table.heads(kIgnore) && !table.heads_position() && !table.heads(kDemand) &&
          !table.heads(kSupply) && !table.heads(kNode));
}

/// Makes two ends of a column, if each of its cells names a leg towards the demand.
bool split_legs(Survey& survey, Table& table, std::size_t c, const std::vector<Role>& roles) {
  Column from = table.columns[c];
  Column to = from;
  if (from.chosen() || from.is_constant() || from.names().size() != table.rows.size()) return false;
  for (const std::string& cell : from.names()) {
    const std::vector<std::string> ends = roles_named(cell, roles);
    if (ends.size() != 2 || role_called(ends[0], roles)->tier > role_called(ends[1], roles)->tier)
      return false;
    from.replace.emplace_back(cell, ends[0]);
    to.replace.emplace_back(cell, ends[1]);
  }
  give(from, kFrom);
  give(to, kTo);
  table.describes = TableKind::kLanes;
  from.reason = to.reason =
      table.reason = {"lanes.of_roles", "its ends name whole groups of nodes"};
  table.columns[c] = std::move(from);
  table.columns.push_back(std::move(to));
  keep_keys(survey, roles);
  return true;
}

}  // namespace

void find_lanes_between_roles(Survey& survey) {
  const std::vector<Role> roles = roles_with_positions(survey);
  if (roles.size() < 2) return;
  const std::vector<NodeKey> keys = node_keys(survey);
  for (Table& table : survey.tables) {
    if (table.heads_position() || table.heads(kDemand) || table.rows.size() > 50) continue;
    const auto is_node = [&](const std::string& cell) {
      return std::any_of(keys.begin(), keys.end(), [&](const NodeKey& key) {
        return key.table != &table && has_name(key.column->names(), cell);
      });
    };
    const auto is_role = [&](const std::string& cell) { return role_called(cell, roles); };
    const bool by_place = table.heads_ends() && !table.heads(kDistance) &&
                          std::any_of(table.columns.begin(), table.columns.end(), [](auto& each) {
                            return is_rate_by_distance(each.heading());
                          });
    std::vector<Column*> ends;
    for (Column& column : table.columns) {
      const std::vector<std::string>& cells = column.names();
      const bool headed = column.suggested.meaning == kFrom || column.suggested.meaning == kTo;
      if (!cells.empty() && !column.contents().are_numbers() &&
          std::none_of(cells.begin(), cells.end(), is_node) &&
          ((headed && by_place) || std::all_of(cells.begin(), cells.end(), is_role)))
        ends.push_back(&column);
    }
    if (ends.size() != 2) continue;
    if (ends[0]->suggested.meaning == kTo || ends[1]->suggested.meaning == kFrom)
      std::swap(ends[0], ends[1]);
    std::vector<std::pair<std::string, std::string>> replace;
    bool known = true;
    for (const Column* end : ends) {
      for (const std::string& cell : end->names()) {
        const Role* role = role_meant(cell, roles);
        if (role == nullptr) role = role_by_place(cell, *ends[0], *ends[1], roles);
        known = known && role != nullptr;
        if (known && role->name != cell && (end == ends[0] || !has_name(ends[0]->names(), cell)))
          replace.emplace_back(cell, role->name);
      }
    }
    if (!known) continue;
    table.describes = TableKind::kLanes;
    table.reason = {"lanes.of_roles", "its ends name whole groups of nodes"};
    for (Column* end : ends) {
      give(*end, end == ends[0] ? kFrom : kTo);
      end->replace = replace;
    }
    keep_keys(survey, roles);
  }
}

void find_rates_by_leg(Survey& survey) {
  const std::vector<Role> roles = roles_with_positions(survey);
  if (roles.size() < 2) return;
  for (const NotedFigure& figure : noted_figures(survey, roles)) {
    if (figure.column.meaning == kUnitCost && figure.roles.size() == 2) return;
  }
  for (Table& table : survey.tables) {
    const auto rivals = [&](const Table& other) { return &other != &table && may_be_arcs(other); };
    const auto is_rate = [](const Column& column) {
      return has_amounts(column) && column.suggested.meaning != kIgnore &&
             (is_rate_by_distance(column.heading()) || column.says(sense::kCost | sense::kCharge));
    };
    if (table.heads_ends() || table.heads_position() || !has_column(table, is_rate) ||
        has_table(survey, rivals))
      continue;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      if (split_legs(survey, table, c, roles)) return;
    }
  }
}

void make_lanes_from_positions(Survey& survey) {
  if (std::any_of(survey.tables.begin(), survey.tables.end(), may_be_arcs)) return;
  std::vector<Role> roles = roles_with_positions(survey);
  const std::vector<Role> all = roles;
  // A second table about the same nodes, such as one of all positions, is no further tier.
  std::erase_if(roles, [&](const Role& role) {
    const bool plain = role.tier == Tier::kTransit && !role.table->heads(kCapacity) &&
                       !role.table->heads(kFixedCost);
    return std::any_of(all.begin(), all.end(), [&](const Role& other) {
      const std::size_t shared = names_in_both(role.nodes, other.nodes).size();
      return other.table != role.table && shared == other.nodes.size() &&
             (plain || (other.table < role.table && share_noun(other.title, role.title) &&
                        other.tier == role.tier));
    });
  });
  if (roles.size() < 2 || roles[0].tier == Tier::kDemand || roles.back().tier != Tier::kDemand)
    return;
  keep_keys(survey, roles);
  std::vector<Table> made;
  std::set<std::string> named;
  const Source& source = *roles[0].table->source;
  for (const NotedFigure& figure : noted_figures(survey, roles)) {
    if (figure.column.meaning != kUnitCost || figure.roles.size() != 2) continue;
    made.push_back(lanes_between(source, figure.roles[0], figure.roles[1]));
    named.insert(figure.roles.begin(), figure.roles.end());
  }
  for (const Role& from : roles) {
    const auto is_later = [&](const Role& role) { return role.tier > from.tier; };
    const auto next = std::find_if(roles.begin(), roles.end(), is_later);
    for (auto to = next; to != roles.end() && to->tier == next->tier; ++to) {
      if (!named.contains(from.name) || !named.contains(to->name))
        made.push_back(lanes_between(source, from.name, to->name));
    }
  }
  for (Table& lanes : made) {
    const auto is_it = [&](const Table& table) { return table.name == lanes.name; };
    if (std::any_of(survey.tables.begin(), survey.tables.end(), is_it)) continue;
    lanes.index = survey.tables.back().index + 1;
    survey.tables.push_back(std::move(lanes));
  }
}

void measure_lanes(Survey& survey) {
  const std::vector<Table*> tables = survey.all(TableKind::kLanes);
  const auto has_ends = [](const Table* table) { return table->heads_ends(); };
  if (tables.empty() || !std::all_of(tables.begin(), tables.end(), has_ends)) return;
  const std::optional<std::string> detour = survey.answer("detour");
  const std::optional<std::string> longest = survey.answer("max-distance");
  for (Table* table : tables) {
    for (Column& column : table->columns) {
      const Meaning meaning = meaning_for_lanes(column);
      if (meaning != kNone && !column.chosen() && column.contents().are_numbers())
        column.suggested = {meaning, Rank::kComposed};
    }
    if (detour && !table->heads(kDetour))
      table->columns.push_back(answered_column(kDetour, "detour", *detour, 1));
    if (longest && !table->heads(kMaxDistance))
      table->columns.push_back(answered_column(kMaxDistance, "max-distance", *longest, 0));
  }
  take_noted_figures(survey, tables);
  const auto is_measured = [](const Table* table) { return table->heads(kDetour); };
  if (!std::all_of(tables.begin(), tables.end(), is_measured)) {
    survey.ask(
        "missing", *tables[0], nullptr,
        {"lanes.detour",
         "the lanes {0} can be made from the positions. What is a lane's distance, as a multiple "
         "of the straight line between its ends? Any number from 1 will do.",
         legs_of(tables)},
        {answering("detour", "1"), answering("detour", "1.2"), answering("detour", "1.3")});
  } else {
    survey.notices->push_back(
        {"lanes.made", "made the lanes {0} from the positions", legs_of(tables)});
  }
  settle_rates(survey, tables);
}

}  // namespace capscale
