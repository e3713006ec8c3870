#include "formats/text/accents.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

struct Accent {
  char32_t mark;
  std::string_view pairs;  // Each letter, and then that letter with the mark.
};

constexpr Accent kAccents[] = {
    {0x300, "AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"},
    {0x301,
     "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗüǘΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοό"
     "υύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ"},
    {0x302, "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ"},
    {0x303, "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"},
    {0x304, "AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖ"},
    {0x306, "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ"},
    {0x307, "CĊcċEĖeėGĠgġIİZŻzż"},
    {0x308, "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"},
    {0x309, "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ"},
    {0x30A, "AÅaåUŮuů"},
    {0x30B, "OŐoőUŰuű"},
    {0x30C, "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚ"},
    {0x31B, "OƠoơUƯuư"},
    {0x323, "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ"},
    {0x326, "SȘsșTȚtț"},
    {0x327, "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"},
    {0x328, "AĄaąEĘeęIĮiįUŲuų"},
    {0x3099,
     "かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼ"
     "うゔゝゞカガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブ"
     "ヘベホボウヴワヷヰヸヱヹヲヺ"},
    {0x309A, "はぱひぴふぷへぺほぽハパヒピフプヘペホポ"},
};

constexpr char32_t kFirstKana = 0x3040;

bool is_all_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

std::string_view take_character(std::string_view& rest) {
  const std::string_view taken =
      rest.substr(0, std::max<std::size_t>(first_character(rest).size, 1));
  rest.remove_prefix(taken.size());
  return taken;
}

std::string_view with_mark(std::string_view letter, char32_t mark) {
  for (const Accent& accent : kAccents) {
    for (std::string_view rest = accent.pairs; accent.mark == mark && !rest.empty();) {
      const bool found = take_character(rest) == letter;
      if (const std::string_view marked = take_character(rest); found) return marked;
    }
  }
  return {};
}

std::string_view without_marks(std::string_view letter) {
  for (const Accent& accent : kAccents) {
    for (std::string_view rest = accent.pairs; accent.mark < kFirstKana && !rest.empty();) {
      const std::string_view bare = take_character(rest);
      if (take_character(rest) == letter) return bare.size() == 1 ? bare : without_marks(bare);
    }
  }
  return letter;
}

/// Korean syllables are numbered by their parts, so they need no table. 0 if these do not join.
char32_t joined_hangul(char32_t first, char32_t second) {
  constexpr char32_t kSyllables = 0xAC00;
  constexpr char32_t kVowels = 21;
  constexpr char32_t kFinals = 28;
  if (first >= 0x1100 && first <= 0x1112 && second >= 0x1161 && second <= 0x1175) {
    return kSyllables + ((first - 0x1100) * kVowels + second - 0x1161) * kFinals;
  }
  const bool open = first >= kSyllables && first <= 0xD7A3 && (first - kSyllables) % kFinals == 0;
  return open && second >= 0x11A8 && second <= 0x11C2 ? first + second - 0x11A7 : 0;
}

}  // namespace

std::string composed(std::string_view text) {
  if (is_all_ascii(text)) return std::string(text);
  std::string result;
  std::size_t last = 0;  // Where the latest character starts.
  while (!text.empty()) {
    const char32_t code = first_character(text).code;
    const std::string_view next = take_character(text);
    std::string joined;
    if (code >= kAccents[0].mark) {
      const std::string_view before = std::string_view(result).substr(last);
      joined = with_mark(before, code);
      const char32_t syllable = joined_hangul(first_character(before).code, code);
      if (syllable != 0) joined = utf8_of(syllable);
    }
    if (joined.empty()) last = result.size();
    result.resize(last);
    result += joined.empty() ? next : joined;
  }
  return result;
}

std::string unaccented(std::string_view text) {
  if (is_all_ascii(text)) return std::string(text);
  const std::string whole = composed(text);
  std::string result;
  for (std::string_view rest = whole; !rest.empty();) {
    const std::string_view next = take_character(rest);
    const bool may_have_mark = next.size() > 1 && first_character(next).code < kFirstKana;
    result += may_have_mark ? without_marks(next) : next;
  }
  return result;
}

}  // namespace capscale
