#include "formats/tables/references.hpp"

#include <algorithm>
#include <utility>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

/// "Steel" and "steel" are one product.
std::string as_key(std::string_view text) { return folded(composed(text)); }

}  // namespace

void References::add(std::optional<std::string> key, std::optional<std::string> label) {
  const int item = static_cast<int>(ids_.size());
  if (key && !key->empty()) indices_[0][as_key(*key)].push_back(item);
  if (label && !label->empty()) indices_[1][as_key(*label)].push_back(item);
  if (!key && !label) keyless_.push_back(item);
  ids_.push_back(label.value_or(key.value_or("")));
  only_numbers_ = only_numbers_ && !(key && label) &&
                  (ids_.back().empty() || ids_.back() == std::to_string(item + 1));
}

void References::add(const Records& row, Meaning key) {
  const auto text = [&](Meaning meaning) {
    return row.reads(meaning) ? std::optional(name_in(row.cell(meaning))) : std::nullopt;
  };
  add(text(key), text(row.reads(Meaning::kId) ? Meaning::kId : Meaning::kName));
}

const std::vector<int>* References::with_key(std::string_view key) const {
  const auto found = indices_[0].find(as_key(key));
  return found == indices_[0].end() ? nullptr : &found->second;
}

void References::number_the_rest() {
  int number = 0;
  for (const int item : std::exchange(keyless_, {})) {
    while (!indices_[0].try_emplace(std::to_string(++number), 1, item).second) continue;
  }
}

void References::prepare(const Table& table, Meaning meaning) {
  in_use_ = nullptr;
  const Column* column = table.column(meaning);
  if (column == nullptr) return;
  const std::vector<Cell>& values = column->contents.values;
  std::ptrdiff_t most = 0;
  for (const Index& index : indices_) {
    const auto known = std::count_if(values.begin(), values.end(), [&](const Cell& value) {
      return index.contains(as_key(name_in(value)));
    });
    if (known > most) in_use_ = &index;
    most = std::max(most, known);
  }
}

std::vector<int> References::items(const Records& row, Meaning meaning) const {
  const Cell cell = row.cell(meaning);
  if (in_use_ == nullptr && (cell.text.empty() || is_numeral(cell.text))) {
    return {row.numbers().ordinal(cell.text, thing_, ids_.size())};
  }
  if (in_use_ != nullptr) {
    const auto found = in_use_->find(as_key(name_in(cell)));
    if (found != in_use_->end()) return found->second;
  }
  row.refuse(meaning, {"table.unknown_id", "unknown {0} {1}: no row of {2} has that id",
                       term(thing_), cited(cell.text),
                       title_of(thing_ == "arc" ? TableKind::kArcs : TableKind::kDemands)});
}

std::vector<std::string> References::ids() const {
  return only_numbers_ ? std::vector<std::string>{} : ids_;
}

}  // namespace capscale
