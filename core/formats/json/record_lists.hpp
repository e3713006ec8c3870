// JSON that is not ours, but holds lists of flat records, is tables under another syntax.
#pragma once

#include <optional>

#include "formats/text/source.hpp"

namespace capscale {

/// The lists as CSV tables, and the other keys as comments. Nothing for our own JSON, or for any
/// that tables cannot hold in full.
std::optional<Source> records_as_tables(const Source& json);

}  // namespace capscale
