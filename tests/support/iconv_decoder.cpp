#include "support/iconv_decoder.hpp"

#include <iconv.h>

#include <array>
#include <cstddef>

namespace capscale::testing {

std::optional<std::string> recoded(std::string_view bytes, const char* from, const char* to) {
  std::string input(bytes);
  std::string output(4 * input.size() + 4, '\0');
  char* reading = input.data();
  char* writing = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  iconv_t converter = iconv_open(to, from);
  iconv(converter, &reading, &unread, &writing, &room);
  iconv_close(converter);
  if (unread > 0) return std::nullopt;
  return output.substr(0, output.size() - room);
}

std::optional<std::string> iconv_decoder(std::string_view bytes, Encoding encoding) {
  constexpr std::array kNames{"UTF-16LE", "UTF-16BE", "CP932", "CP1252"};
  return recoded(bytes, kNames.at(static_cast<std::size_t>(encoding)), "UTF-8");
}

}  // namespace capscale::testing
