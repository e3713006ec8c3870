#include "formats/tables/reading/reader.hpp"

namespace capscale {
InstanceData read_mapped(const std::vector<Source>&, const Mapping&, Notices&) { return {}; }
}  // namespace capscale
