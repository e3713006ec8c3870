// "é" is one character, or "e" and an accent, depending on the program that wrote it. This covers
// the letters of European languages, Vietnamese, kana and Korean.
#pragma once

#include <string>
#include <string_view>

namespace capscale {

/// With each letter and its accents as one character.
std::string composed(std::string_view text);

/// "Kapazität" becomes "Kapazitat". Kana keep their marks.
std::string unaccented(std::string_view text);

}  // namespace capscale
