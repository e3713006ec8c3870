#include "study/handover/markup.hpp"

namespace capscale {

std::string said(const Handover& handover, const Message& message) {
  return handover.translate && !message.code().empty() ? handover.translate(message)
                                                       : message.text();
}

void Markup::fill(std::string_view pattern, std::initializer_list<Message> values) {
  for (const Message& value : values) {
    const std::size_t blank = pattern.find('$');
    text_ += pattern.substr(0, blank);
    pattern.remove_prefix(blank + 1);
    for (const char c : said(handover_, value)) {
      if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
        text_ += "&#" + std::to_string(c) + ';';
      } else {
        text_ += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
      }
    }
  }
  text_ += pattern;
}

}  // namespace capscale
