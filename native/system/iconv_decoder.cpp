#include "system/iconv_decoder.hpp"

#include <iconv.h>

#include <cstdint>

#include "model/errors.hpp"

namespace capscale {
namespace {

/// The worst case: one byte of half-width katakana, or a euro sign.
constexpr std::size_t kMostUtf8BytesPerByte = 3;

const char* iconv_name(Encoding encoding) {
  switch (encoding) {
    case Encoding::kUtf16Le:
      return "UTF-16LE";
    case Encoding::kUtf16Be:
      return "UTF-16BE";
    case Encoding::kShiftJis:
      return "CP932";  // What Excel writes, and what browsers mean by Shift-JIS.
    case Encoding::kWindows1252:
      return "CP1252";
  }
  return "";
}

}  // namespace

std::optional<std::string> decode_with_iconv(std::string_view bytes, Encoding encoding) {
  std::string source(bytes);  // iconv takes no const.
  std::string text(source.size() * kMostUtf8BytesPerByte, '\0');
  char* from = source.data();
  char* to = text.data();
  std::size_t unread = source.size();
  std::size_t room = text.size();

  iconv_t converter = iconv_open("UTF-8", iconv_name(encoding));
  // Answering "not valid" here would have the file misread in another encoding.
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(std::string("this system cannot decode ") + iconv_name(encoding) +
                     "; save the file as UTF-8");
  }
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);

  if (unread > 0) return std::nullopt;
  text.resize(text.size() - room);
  return text;
}

}  // namespace capscale
