// The user's own word on a column: --column "KEY=MEANING". It changes a mapping, whether that is
// proposed or given.
#pragma once

#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "formats/questions.hpp"
#include "formats/tables/mapping/mapping.hpp"

namespace capscale {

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
