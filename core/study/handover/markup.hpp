// HTML and SVG from literal patterns. Whatever fills a blank is translated and escaped, so users'
// text cannot become markup.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "study/handover.hpp"

namespace capscale {

/// In the handover's language.
std::string said(const Handover& handover, const Message& message);

class Markup {
 public:
  explicit Markup(const Handover& handover) : handover_(handover) {}

  /// Each $ of `pattern` takes the next of `values`, which are messages, texts or numbers.
  template <class... Values>
  void add(const char* pattern, const Values&... values) {
    fill(pattern, {Message(values)...});
  }

  std::string text() && { return std::move(text_); }

 private:
  void fill(std::string_view pattern, std::initializer_list<Message> values);

  const Handover& handover_;
  std::string text_;
};

}  // namespace capscale
