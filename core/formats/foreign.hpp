// Files that people bring and we do not read: what each is, and what to do.
#pragma once

#include <optional>
#include <string_view>

namespace capscale {

/// Workbooks, archives, documents and pictures, by their first bytes.
std::optional<std::string_view> foreign_bytes(std::string_view bytes);

/// Other tools' text formats. For text that none of ours fits.
std::optional<std::string_view> foreign_text(std::string_view text);

}  // namespace capscale
