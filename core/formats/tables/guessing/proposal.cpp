#include "formats/tables/guessing/proposal.hpp"

namespace capscale {
Proposal propose_mapping(const std::vector<Source>&, const ReadOptions&, Notices&,
                         std::string_view) {
  return {};
}
std::optional<char> separator_of(std::string_view) { return {}; }
}  // namespace capscale
