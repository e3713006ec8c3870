#include "formats/tables/mapping/column_options.hpp"

namespace capscale {
std::vector<std::vector<std::string>> column_keys(const Mapping&) { return {}; }
void apply_options(const ReadOptions&, Mapping&) {}
Answer taking(const std::string& key, std::string_view meaning) {
  return {std::string(meaning), {.columns = {{key, std::string(meaning)}}}};
}
Answer answering(const std::string& name, const std::string& value) {
  return {value, {.answers = {{name, value}}}};
}
}  // namespace capscale
