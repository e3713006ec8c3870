// How one table refers to the arcs or the commodities of another: by the file's own ids, or else by
// their numbers.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/reading/records.hpp"

namespace capscale {

class References {
 public:
  /// `key` is kArc or kCommodity.
  explicit References(Meaning key) : key_(key) {}

  /// The next item, with its cells under the key, and under "id" or "name". Each is absent where
  /// the table has no such column. Several items may have one key.
  void add(std::optional<std::string> key, std::optional<std::string> label);
  /// The next item, under the key and the id that this row gives it.
  void add(const Records& row);
  const std::vector<int>* with_key(std::string_view key) const;
  /// By a key, or else by a label.
  const std::vector<int>* named(std::string_view name) const;
  /// Gives the numbers from 1 that are no keys yet to the items that have none.
  void number_the_rest();

  /// Settles what the cells of the table at whose start `row` stands are: keys, labels or numbers.
  void prepare(Records row);
  /// Refuses a cell that refers to nothing.
  std::vector<int> items(const Records& row) const;
  Message unknown(std::string_view id) const;

  /// For the plan. Empty if they are just the items' numbers.
  std::vector<std::string> ids() const;

 private:
  using Index = std::map<std::string, std::vector<int>, std::less<>>;

  Meaning key_;
  std::array<Index, 2> indices_;  // By key, and by label.
  const Index* in_use_ = nullptr;
  std::vector<std::string> ids_;
  std::vector<int> keyless_;
  bool only_numbers_ = true;
};

}  // namespace capscale
