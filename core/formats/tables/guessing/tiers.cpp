#include "formats/tables/guessing/tiers.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "formats/tables/words/cell_words.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Of the records whose cell under `role` is `name`; without `role`, of all.
Tier tier_in(const Table& table, bool produces, const Column* role, std::string_view name) {
  const Senses sides = sense::kSupply | sense::kDemand;
  Senses found = 0;
  for (const Column& column : table.columns) {
    const Meaning meaning = column.meaning == kNone ? column.suggested.meaning : column.meaning;
    if (column.contents().nonzero == 0 || !column.contents().are_numbers()) continue;
    Senses side = meaning == kSupply ? sense::kSupply : 0;
    // A plant's "quantity" is no demand.
    if (meaning == kDemand && (!produces || column.says(sense::kDemand))) side = sense::kDemand;
    if (meaning == kNone && !column.says(~sense::kCommodity)) side = table.label() & sides;
    if (side != 0 && column.contents().negative > 0) side = sides;
    for (std::size_t r = 0; r < table.rows.size() && (found | side) != found; ++r) {
      const std::string_view cell = column.cell(r).text;
      if (says_nothing(cell) || parse_numeral(cell).with_point == 0.0) continue;
      if (role == nullptr || name_at(*role, r) == name) found |= side;
    }
  }
  if (found == sense::kDemand) return Tier::kDemand;
  return found == sense::kSupply || (found == 0 && produces) ? Tier::kSupply : Tier::kTransit;
}

bool may_be_key(const Table& table, const Column& column, const Column* product) {
  const Meaning meaning = column.suggested.meaning;
  const bool headed =
      meaning == kNode || meaning == kId || meaning == kName || meaning == kFrom || meaning == kTo;
  if (column.is_constant() || column.contents().filled == 0 || meaning == kCommodity ||
      meaning == kModule || (column.chosen() && !headed))
    return false;
  const bool leads = meaning == kNone && &column == table.columns.data();
  return (headed || leads || !column.contents().are_numbers()) &&
         rows_differ(table, {&column, product});
}

}  // namespace

std::string name_at(const Column& column, std::size_t record) {
  return composed(name_in(column.cell(record)));
}

std::string role_at(const Column& end, std::size_t record) {
  std::string cell = name_at(end, record);
  for (const auto& [written, role] : end.replace) {
    if (written == cell) return role;
  }
  return cell;
}

std::vector<std::string> names_in_both(const std::vector<std::string>& one,
                                       const std::vector<std::string>& other) {
  std::vector<std::string> both;
  std::set_intersection(one.begin(), one.end(), other.begin(), other.end(),
                        std::back_inserter(both));
  return both;
}

bool has_name(const std::vector<std::string>& sorted, std::string_view name) {
  return std::binary_search(sorted.begin(), sorted.end(), name);
}

bool share_noun(std::string_view one, std::string_view other) {
  const std::vector<Word> others = words_in(other);
  for (const Word& word : words_in(one)) {
    if (word.senses != 0 && (word.senses & sense::kNode) == 0) continue;
    for (const Word& each : others) {
      const std::size_t size = std::min(word.text.size(), each.text.size());
      // An ending, such as that of a plural, may differ.
      const std::size_t stem = size > 6 ? size - 1 : size;
      const bool whole = size > 3 || word.text == each.text || word.senses == sense::kNode;
      if (size > 1 && whole && word.text.compare(0, stem, each.text, 0, stem) == 0) return true;
    }
  }
  return false;
}

std::vector<Role> roles_in(Table& table, const Column& key) {
  const bool produces = key.says(sense::kProducer);
  const Column* role = column_for(table, kRole);
  if (role == nullptr || produces || role->names().size() < 2 || role->names().size() > 12)
    return {
        {&table, table.name, key.title().text, tier_in(table, produces, nullptr, {}), key.names()}};
  std::map<std::string, std::set<std::string>> members;
  for (std::size_t r = 0; r < table.rows.size(); ++r)
    members[name_at(*role, r)].insert(name_at(key, r));
  std::vector<Role> roles;
  for (const auto& [name, nodes] : members) {
    if (name.empty()) continue;
    const Tier tier = tier_in(table, is_producer_role(name), role, name);
    roles.push_back({&table, name, {}, tier, {nodes.begin(), nodes.end()}});
  }
  return roles;
}

std::vector<NodeKey> node_keys(Survey& survey) {
  std::vector<NodeKey> keys;
  for (Table& table : survey.tables) {
    if (table.heads_ends() || table.describes == TableKind::kMatrix || table.lists_rules())
      continue;
    const Column* product = column_for(table, kCommodity);
    for (Column& column : table.columns) {
      if (table.reads(kNode) ? column.meaning != kNode : !may_be_key(table, column, product))
        continue;
      keys.push_back({&table, &column, tier_in(table, column.says(sense::kProducer), nullptr, {})});
    }
  }
  return keys;
}

std::vector<NodeKey> keys_named_by(const Table& table, const Column& column,
                                   const std::vector<NodeKey>& keys) {
  const auto nearly_all = [&](std::size_t count) { return 5 * count >= 4 * column.names().size(); };
  const Meaning headed = column.suggested.meaning;
  // Small whole numbers match by chance, so they need support.
  const bool telling = !column.contents().are_numbers() || headed == kFrom || headed == kTo;
  std::vector<NodeKey> by_heading;
  std::vector<NodeKey> by_set;
  std::vector<NodeKey> by_part;
  std::set<std::string> covered;
  for (const NodeKey& key : keys) {
    if (key.table == &table) continue;
    const std::vector<std::string> both = names_in_both(column.names(), key.column->names());
    if (both.empty()) continue;
    const auto add_to = [&](std::vector<NodeKey>& list) {
      if (list.empty() || list.back().table != key.table) list.push_back(key);
    };
    const std::string_view title = column.title().text;
    if (nearly_all(both.size()) &&
        (share_noun(title, key.column->title().text) || share_noun(title, key.table->name)))
      add_to(by_heading);
    if (column.names() == key.column->names()) add_to(by_set);
    if (telling) add_to(by_part);
    covered.insert(both.begin(), both.end());
  }
  if (!by_heading.empty()) return by_heading;
  if (!by_set.empty() || !nearly_all(covered.size())) return by_set;
  return by_part;
}

}  // namespace capscale
