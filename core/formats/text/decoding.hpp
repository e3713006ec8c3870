#pragma once

#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// Refuses a file that is past the limit.
void check_file_size(const InputFile& file);

/// Tells a file's encoding and gives its text in UTF-8. Refuses what is too large, empty or no
/// text.
Source decoded(const InputFile& file, const Decoder& decoder, Notices& notices);

}  // namespace capscale
