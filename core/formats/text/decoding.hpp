#pragma once

#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// Tells a file's encoding and gives its text in UTF-8. Refuses what is too large, empty or no
/// text.
Source decoded(const InputFile& file, const Decoder& decoder, Notices& notices);

}  // namespace capscale
