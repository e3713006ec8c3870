// Gives each column of a table its meaning, and asks for those that are missing or meant twice.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/site_columns.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;
using Meanings = std::vector<Meaning>;

Meanings meanings_of(TableKind kind) {
  switch (kind) {
    case TableKind::kArcs:
      return {kFrom,
              kTo,
              kUnitCost,
              kCapacity,
              kFixedCost,
              kDirection,
              kTwoWay,
              kOneWay,
              kExistingCapacity,
              kBuilt,
              kNew,
              kStatus,
              kRequired,
              kForbidden,
              kAllowed,
              kMaxModules,
              kModuleCapacity,
              kModuleCost,
              kModule,
              kDistance,
              kArc,
              kId,
              kName,
              kCommodity,
              kLimit};
    case TableKind::kDemands:
      return {kFrom, kTo, kDemand, kPenalty, kCommodity, kId, kName, kUnsplittable};
    case TableKind::kNodes:
      return {kX,        kY,           kLongitude,  kLatitude,    kFixedCost, kUnitCost,
              kCapacity, kBuilt,       kSupply,     kDemand,      kPenalty,   kRole,
              kStatus,   kSiteModules, kMaxModules, kSingleSource};
    case TableKind::kSupplies:
      return {kX, kY, kLongitude, kLatitude, kSupply, kDemand, kPenalty, kRole, kCommodity};
    case TableKind::kByCommodity:
      return {kArc, kFrom, kTo, kCommodity, kUnitCost, kLimit};
    case TableKind::kModules:
      return {kArc, kFrom, kTo, kModule, kModuleCapacity, kModuleCost};
    default:
      return {};
  }
}

template <class Parse>
bool all_values(const Column& column, const Parse& parse) {
  const std::vector<Cell>& values = column.contents.values;
  return std::all_of(values.begin(), values.end(),
                     [&](const Cell& value) { return parse(value.text).has_value(); });
}

/// Words for a status or a direction give a column that meaning, under any heading.
Meaning meaning_by_values(const Column& column) {
  const std::vector<Cell>& values = column.contents.values;
  const auto decides = [](const Cell& value) {
    const Standing standing = standing_in(value.text).value_or(Standing::kCandidate);
    return standing != Standing::kCandidate && standing != Standing::kInUse;
  };
  const auto is_two_way = [](const Cell& value) {
    return way_in(value.text).value_or(Way::kOne) != Way::kOne;
  };
  const auto in_use = [](const Cell& value) { return standing_in(value.text) == Standing::kInUse; };
  const Meaning headed = column.heading.meaning;
  if (all_values(column, standing_in) && std::none_of(values.begin(), values.end(), in_use) &&
      (headed == kStatus || std::any_of(values.begin(), values.end(), decides))) {
    return kStatus;
  }
  if (all_values(column, way_in) &&
      (headed == kDirection || std::any_of(values.begin(), values.end(), is_two_way))) {
    return kDirection;
  }
  return kNone;
}

bool is_flag(Meaning meaning) {
  return meaning == kTwoWay || meaning == kOneWay || meaning == kBuilt || meaning == kNew ||
         meaning == kRequired || meaning == kForbidden || meaning == kAllowed;
}

/// As "capacità camion" is, where the noun follows.
bool is_of_vehicle(const Table& table, const Column& column) {
  const Heading& heading = column.heading;
  return heading.meaning == kCapacity && heading.has(sense::kModule) &&
         !table.heads(kModuleCapacity) &&
         !(heading.unit.flow.dimension == Dimension::kThings && table.heads(kFixedCost));
}

Meaning among_arcs(const Survey& survey, const Table& table, const Column& column) {
  const Heading& heading = column.heading;
  const bool counted = table.heads(kMaxModules);
  switch (heading.meaning) {
    case kModuleCapacity:
      return counted && !table.heads(kModuleCost) && !table.heads(kCapacity) ? kCapacity
                                                                             : kModuleCapacity;
    case kCapacity:
      return table.heads(kModuleCost) && is_of_vehicle(table, column) ? kModuleCapacity : kCapacity;
    case kModuleCost:
      if (table.heads(kModuleCapacity) ||
          std::any_of(table.columns.begin(), table.columns.end(),
                      [&](const Column& each) { return is_of_vehicle(table, each); }))
        return kModuleCost;
      if (counted) return table.heads(kFixedCost) ? kModuleCost : kFixedCost;
      // "Fibre build cost" is that of the link, where nothing gives a fibre's size.
      if (heading.has(sense::kFixed) && (heading.per & sense::kModule) == 0 &&
          !table.heads(kFixedCost) && table.heads(kCapacity))
        return kFixedCost;
      // To a traffic engineer, vehicles are the flow.
      return (heading.per & sense::kModule) != 0 && !heading.has(sense::kFixed) &&
                     !table.heads(kUnitCost)
                 ? kUnitCost
                 : kModuleCost;
    case kLimit:
      if (table.heads(kCommodity)) return kLimit;
      return table.heads(kCapacity) || table.heads(kModuleCapacity) || table.heads(kModuleCost) ||
                     survey.has(TableKind::kModules)
                 ? kNone
                 : kCapacity;
    case kCommodity: {
      const auto names_one = [](const Table& other) {
        return other.kind != TableKind::kArcs && other.heads(kCommodity);
      };
      const bool named = std::any_of(survey.tables.begin(), survey.tables.end(), names_one);
      return column.contents.values.size() > 1 || named ? kCommodity : kNone;
    }
    case kModule:
      return survey.has(TableKind::kModules) && !column.contents.are_numbers() ? kModule : kNone;
    case kFrom:
    case kTo:
      return heading.meaning;
    default:
      if (is_flag(heading.meaning) && all_values(column, flag_in)) return heading.meaning;
      if (is_numeric(heading.meaning)) return heading.meaning;
      if (const Meaning said = meaning_by_values(column); said != kNone) return said;
      const bool labels =
          heading.meaning == kArc || heading.meaning == kId || heading.meaning == kName;
      return labels ? heading.meaning : kNone;
  }
}

/// What the heading means in a table of this kind.
Meaning in_context(const Survey& survey, const Table& table, const Column& column) {
  const Heading& heading = column.heading;
  const Meaning meaning = heading.meaning;
  const Contents& contents = column.contents;
  if (!column.chosen() && heading.rank < Rank::kLetter && is_numeric(meaning) &&
      contents.filled > 0 && contents.numerals == 0 && heading.has(sense::kUnit)) {
    return kNone;  // "Capacity unit"
  }
  switch (table.kind) {
    case TableKind::kArcs:
      return column.chosen() || column.is_partial() ? meaning : among_arcs(survey, table, column);
    case TableKind::kDemands:
      // An "order" may be an amount, or its name.
      if (meaning == kDemand && heading.rank < Rank::kLetter && contents.filled > 0 &&
          contents.numerals == 0 && heading.senses == sense::kDemand)
        return kId;
      // Trips, trucks or units.
      if (!column.chosen() && !table.heads(kDemand) && contents.are_numbers() &&
          heading.has(sense::kModule | sense::kUnit) &&
          !heading.has(sense::kCost | sense::kMax | sense::kMin | sense::kId | sense::kCapacity))
        return kDemand;
      return is_bandwidth(column) ? kDemand : meaning;
    case TableKind::kByCommodity:
      if (meaning == kId && !table.heads(kArc) && !table.heads_ends()) return kArc;
      return meaning == kCapacity ? kLimit : meaning;
    case TableKind::kModules:
      if (meaning == kId && !table.heads(kArc) && !table.heads(kModule) && !table.heads_ends()) {
        return column.chosen() || !rows_differ(table, {&column}) ? kArc : kModule;
      }
      if (meaning == kName || meaning == kRole) return kModule;
      if (meaning == kCapacity) return kModuleCapacity;
      return meaning == kFixedCost ||
                     (meaning == kUnitCost && !heading.has(sense::kVariable) && !heading.unit.flow)
                 ? kModuleCost
                 : meaning;
    default:
      if (column.chosen()) return meaning;
      if (lists_site_modules(column)) return kSiteModules;
      if (meaning == kStatus && !states_site_status(table, column)) return kNone;
      if (meaning == kMaxModules &&
          std::none_of(table.columns.begin(), table.columns.end(), lists_site_modules))
        return kNone;
      if (meaning == kBuilt && !all_values(column, flag_in)) return kNone;
      // A node's plain "cost" may as well be that of opening it.
      if (meaning == kUnitCost && !heading.has(sense::kVariable) && !heading.unit.flow &&
          heading.per == 0)
        return kNone;
      if (meaning == kUnitCost && heading.unit.duration) return kNone;  // Of holding stock.
      // Of two positions, the plain one is drawn.
      if ((meaning == kLongitude || meaning == kLatitude) && table.heads(kX) && table.heads(kY)) {
        return kNone;
      }
      // A description of the place, such as "traffic", is no demand.
      if (meaning == kDemand && heading.rank < Rank::kSynonym && !heading.has(sense::kDemand) &&
          survey.has(TableKind::kDemands)) {
        return kNone;
      }
      const bool idle = (meaning == kSupply || meaning == kDemand) && contents.numerals > 0 &&
                        contents.numerals == contents.filled && contents.nonzero == 0 &&
                        table.kind == TableKind::kNodes;
      return idle ? kNone : meaning;
  }
}

class Assigner {
 public:
  Assigner(Survey& survey, Table& table) : survey_(survey), table_(table) {}

  void assign() {
    std::vector<Meaning> wishes;
    for (const Column& column : table_.columns) {
      wishes.push_back(column.meaning == kNone ? in_context(survey_, table_, column) : kNone);
    }
    for (const Meaning meaning : meanings_of(table_.kind)) {
      std::vector<Column*> rivals;
      for (std::size_t c = 0; c < wishes.size(); ++c) {
        Column& column = table_.columns[c];
        if (wishes[c] != meaning) continue;
        if (column.is_partial()) {
          column.meaning = meaning;
        } else {
          rivals.push_back(&column);
        }
      }
      if (!rivals.empty()) choose(meaning, rivals);
    }
    if (table_.kind == TableKind::kArcs || table_.kind == TableKind::kDemands) keep_true_ids();
    if (table_.kind == TableKind::kNodes) assign_other_name();
    if (table_.kind == TableKind::kDemands) infer_other_end();
    ask_for_missing();
  }

 private:
  /// Beside "homed to", the one other column of nodes is the origin.
  void infer_other_end() {
    if (table_.reads(kFrom) == table_.reads(kTo)) return;
    std::vector<Column*> others;
    for (Column& column : table_.columns) {
      if (!is_numeric(column.meaning) && column.meaning != kFrom && column.meaning != kTo &&
          !column.chosen() && !column.contents.are_numbers() && survey_.names_nodes(column))
        others.push_back(&column);
    }
    if (others.size() != 1) return;
    others[0]->meaning = table_.reads(kFrom) ? kTo : kFrom;
    others[0]->heading.rank = Rank::kPartly;
  }

  void choose(Meaning meaning, std::vector<Column*> rivals) {
    const auto merit = [](const Column* column) {
      return std::pair(column->heading.rank, column->heading.has(sense::kId));
    };
    std::stable_sort(rivals.begin(), rivals.end(), [&](const Column* one, const Column* other) {
      return merit(one) > merit(other);
    });
    rivals[0]->meaning = meaning;
    const bool labels = meaning == kId || meaning == kName || meaning == kArc || meaning == kRole ||
                        meaning == kModule || meaning == kCommodity;
    std::erase_if(rivals,
                  [&, best = merit(rivals[0])](const Column* each) { return merit(each) < best; });
    if (rivals.size() == 1 || labels) return;
    if (is_cost(meaning) && rivals[0]->chosen()) {
      for (Column* part : rivals) part->meaning = meaning;
      return survey_.note(table_, *rivals[1],
                          {"column.added", "added {0} to {1}", cited(rivals[1]->title.text),
                           cited(rivals[0]->title.text)});
    }
    ask_which(meaning, rivals);
  }

  void ask_which(Meaning meaning, const std::vector<Column*>& rivals) {
    const std::string name(name_in(table_.kind, meaning));
    std::vector<Answer> answers;
    Answer sum{name + " (+)"};
    constexpr std::size_t kMostAnswers = 12;
    for (std::size_t r = 0; r < std::min(rivals.size(), kMostAnswers); ++r) {
      Answer& answer = answers.emplace_back(taking(*rivals[r], name));
      answer.label = rivals[r]->key;
      sum.options.columns.emplace_back(rivals[r]->key, name);
      for (const Column* other : rivals) {
        if (other != rivals[r] && other->chosen())
          answer.options.columns.emplace_back(other->key, "ignore");
      }
    }
    if (is_cost(meaning)) answers.push_back(std::move(sum));
    survey_.ask("column", table_, rivals[1],
                {"column.rivals", "the columns {0} and {1} both mean {2}. Which is it?",
                 cited(rivals[0]->title.text), cited(rivals[1]->title.text), name},
                std::move(answers));
    for (Column* rival : rivals) rival->asked = true;
  }

  /// A road's name on several rows is no id, unless those rows are one arc.
  void keep_true_ids() {
    const bool rows_join = table_.reads(kCommodity) || table_.reads(kModuleCapacity);
    bool labelled = false;
    for (const Meaning meaning : {kArc, kId, kName}) {
      for (Column& column : table_.columns) {
        if (column.meaning != meaning) continue;
        const bool beside_key = meaning == kId && labelled;
        const bool useful = (meaning != kName || !table_.reads(kId)) &&
                            column.contents.filled > 0 &&
                            (rows_join || beside_key || rows_differ(table_, {&column}));
        if (!useful && !column.chosen()) column.meaning = kNone;
        labelled = labelled || column.meaning != kNone;
      }
    }
  }

  /// A node is shown by its name, and has its id beside it.
  void assign_other_name() {
    const Column& key = *table_.column(kNode);
    const bool key_is_name = key.heading.meaning == kName ||
                             (key.heading.meaning == kNode && key.heading.rank == Rank::kOwnName);
    const bool key_is_id = key.heading.meaning == kId || key.heading.has(sense::kId);
    for (const Meaning wanted : {kName, kId, kNode}) {
      for (Column& column : table_.columns) {
        if (column.meaning != kNone || column.heading.meaning != wanted) continue;
        const bool is_id = wanted == kId || column.heading.has(sense::kId);
        if (wanted == kNode && is_id == key_is_id) continue;
        const bool names = !is_id && (!key_is_name || column.chosen());
        const bool whole = column.contents.filled >= key.contents.filled;

        if (wanted != kId && (!whole || !rows_differ(table_, {&column}))) continue;
        column.meaning = names ? kName : kId;
        return;
      }
    }
  }

  Meanings needed() const {
    const auto reads = [this](Meaning meaning) { return table_.reads(meaning); };
    switch (table_.kind) {
      case TableKind::kArcs:
        return needed_by_arcs();
      case TableKind::kDemands:
        return {kFrom, kTo, kDemand};
      case TableKind::kByCommodity:
        return {reads(kFrom) ? kTo : kArc, kCommodity, reads(kLimit) ? kLimit : kUnitCost};
      case TableKind::kModules:
        return {kModuleCapacity, kModuleCost};
      default:
        return {};
    }
  }

  Meanings needed_by_arcs() const {
    const bool own_modules = table_.reads(kModuleCapacity) || table_.reads(kModuleCost);
    const bool modules = own_modules || survey_.has(TableKind::kModules);
    const bool spare =
        std::any_of(table_.columns.begin(), table_.columns.end(), [](const Column& c) {
          return c.meaning == kNone && c.contents.are_numbers() && !c.chosen() &&
                 !c.title.text.empty();
        });
    const bool costs_apart = std::any_of(
        survey_.tables.begin(), survey_.tables.end(),
        [](const Table& t) { return t.kind == TableKind::kByCommodity && t.heads(kUnitCost); });
    // Where the sites are what is built, arcs are often plain rates.
    const bool sites = std::any_of(
        survey_.tables.begin(), survey_.tables.end(),
        [](const Table& t) { return t.kind == TableKind::kNodes && t.heads(kFixedCost); });
    const bool rates = sites && !table_.reads(kCapacity) && !table_.reads(kFixedCost);
    if (table_.reads(kUnitCost) && !spare && !modules && (table_.unfolded || rates))
      return {kFrom, kTo};
    Meanings meanings{kFrom, kTo};
    if (spare || !(modules || costs_apart || is_leased())) meanings.push_back(kUnitCost);
    if (!modules && !(table_.built && table_.reads(kExistingCapacity)))
      meanings.push_back(kCapacity);
    if (!table_.built && (spare || !modules)) meanings.push_back(kFixedCost);
    if (own_modules) meanings.insert(meanings.end(), {kModuleCapacity, kModuleCost});
    std::erase_if(meanings, [&](Meaning meaning) {
      return is_numeric(meaning) &&
             std::count(survey_.absent.begin(), survey_.absent.end(), meaning) > 0;
    });
    return meanings;
  }

  /// Links that are paid for whatever they carry: no figure anywhere can be a unit cost.
  bool is_leased() const {
    const auto unknown = [](const Table& table) { return table.kind == TableKind::kUnknown; };
    const auto unread = [](const Column& column) {
      return column.meaning == kNone && !column.chosen() &&
             (column.heading.has(sense::kCost | sense::kCharge) || column.contents.numerals > 0);
    };
    return table_.reads(kFixedCost) && table_.reads(kCapacity) && !table_.reads(kUnitCost) &&
           (!table_.reads(kDistance) || table_.column(kFixedCost)->heading.unit.length) &&
           survey_.all(TableKind::kArcs).size() == 1 && unread_price(survey_).empty() &&
           std::none_of(table_.columns.begin(), table_.columns.end(), unread) &&
           std::none_of(survey_.tables.begin(), survey_.tables.end(), unknown);
  }

  bool could_be(const Column& column, Meaning meaning) const {
    const bool sizes_module = (meaning == kModuleCapacity && column.meaning == kCapacity) ||
                              (meaning == kModuleCost && column.meaning == kFixedCost);
    const bool prices =
        meaning == kUnitCost && column.meaning == kDistance &&
        !(table_.reads(kFixedCost) && table_.column(kFixedCost)->heading.unit.length);
    if ((column.meaning != kNone && !sizes_module && !prices) || column.chosen() ||
        column.contents.filled == 0) {
      return false;
    }
    if (is_numeric(meaning)) return column.contents.are_numbers();
    return meaning == kCommodity || meaning == kArc || survey_.nodes.empty() ||
           table_.kind == TableKind::kArcs || survey_.names_nodes(column);
  }

  std::vector<Answer> answers_for(Meaning meaning) const {
    constexpr std::size_t kMostAnswers = 12;
    const std::string name(name_in(table_.kind, meaning));
    std::vector<Answer> answers;
    for (const Column& column : table_.columns) {
      if (!could_be(column, meaning) || answers.size() == kMostAnswers) continue;
      answers.push_back(taking(column, name));
      answers.back().label = column.key;
    }
    if (table_.kind == TableKind::kArcs &&
        (meaning == kUnitCost || meaning == kCapacity || meaning == kFixedCost)) {
      // With no column to choose from, one answer serves for all that are missing.
      Answer none{"none"};
      std::size_t count = survey_.absent.size();
      for (const Meaning lacking : answers.empty() ? table_.missing : Meanings{meaning}) {
        none.options.columns.emplace_back(++count == 1 ? "none" : "none " + std::to_string(count),
                                          name_of(lacking));
      }
      answers.push_back(std::move(none));
    }
    // A table's only cost, under a plain heading, may as well be that of building.
    const Column* cost = table_.column(kUnitCost);
    if (meaning == kFixedCost && cost != nullptr && !cost->chosen() && !cost->heading.unit.flow &&
        !cost->heading.has(sense::kVariable) && (cost->heading.per & ~sense::kDistance) == 0) {
      answers.push_back(taking(*cost, name));
      answers.back().label = cost->key;
    }
    // The pair may be an extra that the user does not want read.
    const Column* other = table_.column(meaning == kModuleCost ? kModuleCapacity : kModuleCost);
    if ((meaning == kModuleCost || meaning == kModuleCapacity) && other != nullptr) {
      answers.push_back(table_.kind == TableKind::kArcs ? taking(*other, "ignore")
                                                        : ignoring(table_));
    }
    return answers;
  }

  void ask_for_missing() {
    constexpr std::size_t kMostListed = 20;
    std::vector<Message> lacking;
    for (const Meaning meaning : needed()) {
      if (table_.reads(meaning)) continue;
      table_.missing.push_back(meaning);
      lacking.emplace_back(cited(name_in(table_.kind, meaning)));
    }
    if (lacking.empty() && table_.kind == TableKind::kArcs && is_leased() &&
        !survey_.has(TableKind::kByCommodity)) {
      table_.source->note(
          *survey_.notices, table_.header,
          {"arc.no_unit_cost", "found no unit cost, so flow on an open link is free"});
    }
    if (lacking.empty()) return;
    std::vector<Message> found;
    for (const Column& column : table_.columns) {
      if (found.size() < kMostListed && !column.stated)
        found.emplace_back(cited(column.title.text));
    }
    Message question{
        "column.missing",
        "{0} has no column {1}: found {2}, and expected the header {3}. Which column is {4}?",
        title_of(table_.kind),
        listed(lacking),
        listed(found),
        header_of(table_.kind),
        name_in(table_.kind, table_.missing[0])};
    if (const std::string note = unread_price(survey_);
        is_cost(table_.missing[0]) && !note.empty()) {
      question = {"column.in_note",
                  "{0} If it is in the note {1}, which is not read, give it a column.", question,
                  note};
    }
    survey_.ask("missing", table_, nullptr, question, answers_for(table_.missing[0]));
  }

  Survey& survey_;
  Table& table_;
};

/// The corner may say that the rows are the destinations, as "to\from" does.
void assign_matrix(const Survey& survey, Table& table) {
  Column& corner = table.columns[0];
  const std::vector<Word> words = words_in(corner.title.text);
  const auto end = std::find_if(words.begin(), words.end(), [](const Word& word) {
    return (word.senses & (sense::kFrom | sense::kTo)) != 0;
  });
  const bool both = corner.heading.has(sense::kFrom) || (corner.heading.per & sense::kFrom) != 0;
  const bool turned = corner.chosen()
                          ? corner.heading.meaning == kTo
                          : both && end != words.end() && (end->senses & sense::kTo) != 0;
  const Unit unit =
      heading_of("demand " + std::string(corner.title.text) + " " + std::string(table.caption))
          .unit;
  for (Column& column : table.columns) {
    const bool remarks = column.contents.filled > 0 && column.contents.numerals == 0 &&
                         !survey.names_node(column.title);
    const bool left_out = remarks || column.heading.meaning == kIgnore ||
                          (!column.title.quoted && is_total(column.title.text));
    column.meaning = left_out || column.title.text.empty() ? kNone : kDemand;
    column.heading.unit = unit;
  }
  corner.meaning = turned ? kTo : kFrom;
}

}  // namespace

void assign_columns(Survey& survey, Table& table) {
  if (table.kind == TableKind::kMatrix) return assign_matrix(survey, table);
  Assigner(survey, table).assign();
}

}  // namespace capscale
