#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/formats.hpp"

namespace capscale::testing {

/// Between two of iconv's encodings. Nothing if the text does not fit them.
std::optional<std::string> recoded(std::string_view bytes, const char* from, const char* to);

/// A Decoder for tests of the core, which has none of its own.
std::optional<std::string> iconv_decoder(std::string_view bytes, Encoding encoding);

}  // namespace capscale::testing
