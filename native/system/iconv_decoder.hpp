#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/formats.hpp"

namespace capscale {

/// The native Decoder.
std::optional<std::string> decode_with_iconv(std::string_view bytes, Encoding encoding);

}  // namespace capscale
