// Files that people bring and we do not read: what each is, and what to do.
#pragma once

#include <optional>
#include <string_view>

#include "model/message.hpp"

namespace capscale {

/// Other workbooks, archives, documents and pictures, by their first bytes.
std::optional<Message> foreign_bytes(std::string_view bytes);

/// Other tools' text formats. For text that none of ours fits.
std::optional<Message> foreign_text(std::string_view text);

}  // namespace capscale
