// How one table refers to the arcs or the commodities of another: by the file's own ids, or else by
// their numbers.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/records.hpp"

namespace capscale {

class References {
 public:
  /// `thing` is "arc" or "commodity".
  explicit References(std::string_view thing) : thing_(thing) {}

  /// The next item, with its cells under "arc" or "commodity", and under "id" or "name". Each is
  /// absent where the table has no such column. Several items may have one key.
  void add(std::optional<std::string> key, std::optional<std::string> label);
  /// The next item, under the key and the id that this row gives it.
  void add(const Records& row, Meaning key);
  const std::vector<int>* with_key(std::string_view key) const;
  /// Gives the numbers from 1 that are no keys yet to the items that have none.
  void number_the_rest();

  /// Settles what a column's cells are: keys, labels or numbers.
  void prepare(const Table& table, Meaning meaning);
  /// Refuses a cell that refers to nothing.
  std::vector<int> items(const Records& row, Meaning meaning) const;

  /// For the plan. Empty if they are just the items' numbers.
  std::vector<std::string> ids() const;

 private:
  using Index = std::map<std::string, std::vector<int>, std::less<>>;

  std::string_view thing_;
  std::array<Index, 2> indices_;  // By key, and by label.
  const Index* in_use_ = nullptr;
  std::vector<std::string> ids_;
  std::vector<int> keyless_;
  bool only_numbers_ = true;
};

}  // namespace capscale
