// The user's own word on a column: --column "KEY=MEANING". It changes a mapping, whether that is
// proposed or given.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "formats/questions.hpp"
#include "formats/tables/mapping/mapping.hpp"

namespace capscale {

/// A column as an option can name it.
struct OptionTarget {
  int table = 0;  // From 0, without the tables that extend another.
  const ColumnPlace* place = nullptr;
  std::string heading{};
  /// Whether it stands in the table itself, and not in one that extends it.
  bool is_own = true;
};

/// What an option says: MEANING[@PRODUCT][#SIZE][*FACTOR][?EMPTY][,CELL:VALUE]…
struct ColumnChoice : ColumnMeaning {
  bool whole_table = false;  // Its key is such as "2:*".

  /// Sets all but the meaning, which may be kIgnore. `before` is what the column meant so far.
  void apply_to(ColumnMeaning& column, Meaning before) const;
};

struct ColumnChoices {
  /// By target: its key, and what the option that names it most closely says.
  std::vector<std::string> keys{};
  std::vector<std::optional<ColumnChoice>> choices{};
  /// By "none=MEANING" and "note 1=ignore".
  std::vector<Meaning> absent{};
  std::vector<std::string> waived{};
};

/// Refuses an option that is malformed, or names no column.
ColumnChoices choices_for(const std::vector<OptionTarget>& targets, const ReadOptions& options);

/// By table and column, the key that names it in an option, such as "cost" or "2:#4". Tables are
/// numbered without those that extend another, whose columns count as that one's.
std::vector<std::vector<std::string>> column_keys(const Mapping& mapping);

/// Applies `columns`, `two_way` and the answer "decimal" to a mapping that the user gave.
void apply_options(const ReadOptions& options, Mapping& mapping);

/// The answer that gives a column a meaning, as in "capacity*1000?inf,-1:inf", "supply@Dry" for one
/// product, or "module_cost#2" for one size.
Answer taking(const std::string& key, std::string_view meaning);
/// The answer --answer "NAME=VALUE", labelled with its value.
Answer answering(const std::string& name, const std::string& value);

}  // namespace capscale
