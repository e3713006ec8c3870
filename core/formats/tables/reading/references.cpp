#include "formats/tables/reading/references.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

/// "Steel" and "steel" are one product.
std::string as_key(std::string_view text) { return folded(composed(text)); }

template <class Index>
const std::vector<int>* items_under(const Index& index, std::string_view name) {
  const auto found = index.find(as_key(name));
  return found == index.end() ? nullptr : &found->second;
}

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

void References::add(const Records& row) {
  const auto text = [&](Meaning meaning) {
    return row.reads(meaning) ? std::optional(row.text(meaning)) : std::nullopt;
  };
  add(text(key_), text(row.reads(Meaning::kId) ? Meaning::kId : Meaning::kName));
}

const std::vector<int>* References::with_key(std::string_view key) const {
  return items_under(indices_[0], key);
}

const std::vector<int>* References::named(std::string_view name) const {
  const std::vector<int>* found = with_key(name);
  return found != nullptr ? found : items_under(indices_[1], name);
}

void References::number_the_rest() {
  int number = 0;
  for (const int item : std::exchange(keyless_, {})) {
    while (!indices_[0].try_emplace(std::to_string(++number), 1, item).second) continue;
  }
}

void References::prepare(Records row) {
  constexpr std::size_t kSample = 16;
  in_use_ = nullptr;
  if (!row.reads(key_) || row.table().column(key_)->numbered_from) return;
  std::set<std::string> values;
  while (values.size() < kSample && row.advance()) {
    if (!row.cell(key_).text.empty()) values.insert(row.text(key_));
  }
  std::ptrdiff_t most = 0;
  for (const Index& index : indices_) {
    const auto known = std::count_if(values.begin(), values.end(), [&](const std::string& value) {
      return index.contains(as_key(value));
    });
    if (known > most) in_use_ = &index;
    most = std::max(most, known);
  }
}

std::vector<int> References::items(const Records& row) const {
  const std::string_view cell = row.cell(key_).text;
  if (in_use_ == nullptr && (cell.empty() || is_numeral(cell)))
    return {row.ordinal(key_, name_of(key_), ids_.size())};
  const std::vector<int>* found =
      in_use_ == nullptr ? nullptr : items_under(*in_use_, row.text(key_));
  if (found == nullptr) row.refuse(key_, unknown(cell));
  return *found;
}

Message References::unknown(std::string_view id) const {
  return {"table.unknown_id", "unknown {0} {1}: no row of {2} has that id", term(name_of(key_)),
          cited(id), title_of(key_ == Meaning::kArc ? TableKind::kArcs : TableKind::kDemands)};
}

std::vector<std::string> References::ids() const {
  return only_numbers_ ? std::vector<std::string>{} : ids_;
}

}  // namespace capscale
