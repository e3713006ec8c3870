#include "formats/tables/mapping/lists.hpp"

namespace capscale {
std::vector<List> lists_in(const std::vector<Source>&, const Mapping&) { return {}; }
void check_coverage(const std::vector<Source>&, const Mapping&, Notices&) {}
}  // namespace capscale
