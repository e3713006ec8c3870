#include "formats/text/decoding.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/foreign.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

Message to_save_again(const Message& cause) {
  return {"file.save_again", "{0}; save it again as UTF-8 (in a spreadsheet, \"CSV UTF-8\")",
          cause};
}

/// By its byte-order mark or, failing that, by the zero byte in each ASCII character.
std::optional<Encoding> utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return Encoding::kUtf16Le;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::kUtf16Be;
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 1000);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t i = 0; i < 2 * units; i += 2) {
    if (bytes[i] != 0 && bytes[i + 1] == 0) ++little;
    if (bytes[i] == 0 && bytes[i + 1] != 0) ++big;
  }
  if (3 * std::max(little, big) <= units) return std::nullopt;
  return little > big ? Encoding::kUtf16Le : Encoding::kUtf16Be;
}

/// Many Western files are also valid Shift-JIS. But Japanese characters come in runs or stand as
/// words of their own, while an accented letter sits alone among ASCII letters.
bool looks_japanese(std::string_view bytes) {
  const auto byte = [&](std::size_t at) -> char32_t {
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
  };
  int balance = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const std::size_t start = at;
    bool kana_or_common_kanji = false;
    while (byte(at) >= 0x80) {
      const bool low_lead = byte(at) > 0x80 && byte(at) < 0xA0;
      kana_or_common_kanji = kana_or_common_kanji || low_lead;
      at += low_lead || byte(at) >= 0xE0 ? 2 : 1;
    }
    if (at == start) continue;
    const bool in_word = (start > 0 && is_letter(byte(start - 1))) || is_letter(byte(at));
    const bool japanese =
        kana_or_common_kanji ? at - start > 2 || !in_word : at - start > 2 && !in_word;
    balance += japanese ? 1 : -1;
  }
  return balance > 0;
}

/// Text in a legacy code page is hardly ever UTF-8 by chance.
bool partly_utf8(std::string_view bytes) {
  std::size_t valid = 0;
  std::size_t invalid = 0;
  while (!bytes.empty()) {
    const std::size_t size = first_character(bytes).size;
    if (size == 0) ++invalid;
    if (size > 1) ++valid;
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return valid >= 2 && 4 * valid >= invalid;
}

bool decode(Source& source, const Decoder& decoder, Encoding encoding) {
  std::optional<std::string> text = decoder ? decoder(source.text, encoding) : std::nullopt;
  if (!text || first_invalid_byte(*text) != std::string_view::npos) return false;
  source.text = std::move(*text);
  return true;
}

void decode_legacy(Source& source, const Decoder& decoder, Notices& notices) {
  const auto reads_as = [&](Encoding encoding, const std::string& name) {
    if (!decode(source, decoder, encoding)) return false;
    source.note(notices,
                {"file.guessed", "read as {0}, so check the names; UTF-8 needs no guess", name});
    return true;
  };
  if (!source.text.starts_with(kUtf8Mark)) {
    if (looks_japanese(source.text) && reads_as(Encoding::kShiftJis, "Shift-JIS")) return;
    if (!partly_utf8(source.text) && (reads_as(Encoding::kWindows1252, "Windows-1252") ||
                                      reads_as(Encoding::kShiftJis, "Shift-JIS"))) {
      return;
    }
  }
  source.refuse(
      std::string_view(source.text).substr(first_invalid_byte(source.text)),
      to_save_again({"file.encoding", "the file's encoding is unknown, or changes here"}));
}

void refuse_if_binary(const Source& source) {
  const std::size_t zero = source.text.find('\0');
  if (zero == std::string::npos) return;
  source.refuse(std::string_view(source.text).substr(zero),
                to_save_again({"file.zero_byte",
                               "found a zero byte: the file is not text, or mixes encodings"}));
}

}  // namespace

void check_file_size(const InputFile& file) {
  if (file.bytes.size() <= kMaxFileBytes) return;
  Source{file.name}.refuse(
      {"file.too_large", "the file is past the limit of {0} MB", kMaxFileBytes >> 20U});
}

Source decoded(const InputFile& file, const Decoder& decoder, Notices& notices) {
  Source source{file.name, {}};
  check_file_size(file);
  if (const auto advice = foreign_bytes(file.bytes)) source.refuse(*advice);
  source.text = file.bytes;

  if (const std::optional<Encoding> order = utf16_order(source.text)) {
    if (!decode(source, decoder, *order)) {
      source.refuse(
          to_save_again({"file.utf16", "the file looks like UTF-16 but cannot be decoded"}));
    }
  }
  // Old tools pad a file with zeros, or end it with Ctrl-Z.
  source.text.erase(source.text.find_last_not_of(std::string_view("\0\x1A", 2)) + 1);
  refuse_if_binary(source);
  if (first_invalid_byte(source.text) != std::string_view::npos) {
    decode_legacy(source, decoder, notices);
  }
  if (source.text.starts_with(kUtf8Mark)) source.text.erase(0, kUtf8Mark.size());
  if (source.end().data() == source.text.data()) {
    source.refuse({"file.empty", "the file is empty"});
  }
  return source;
}

}  // namespace capscale
