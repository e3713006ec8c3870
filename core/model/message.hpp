// A sentence for the user: its English, and the code and parameters from which a front can say it
// in another language.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace capscale {

class Message {
 public:
  Message() = default;
  /// `english` has {0}, {1} and so on where the parameters go. Write it and `code`, which has one
  /// dot, as literals side by side: a test finds them so, and wants a translation of each.
  template <class... Parameters>
  Message(const char* code, const char* english, const Parameters&... parameters) : code_(code) {
    fill(english, {Message(parameters)...});
  }

  // Names, quotations and numbers, which are the same in every language.
  // NOLINTBEGIN(google-explicit-constructor)
  Message(std::string text) : text_(std::move(text)) {}
  Message(std::string_view text) : text_(text) {}
  Message(const char* text) : text_(text) {}
  Message(double number);
  template <class Whole, class = std::enable_if_t<std::is_integral_v<Whole>>>
  Message(Whole number) : text_(std::to_string(static_cast<std::int64_t>(number))) {}
  // NOLINTEND(google-explicit-constructor)

  const std::string& text() const { return text_; }
  /// Empty for what needs no translation.
  std::string_view code() const { return code_; }
  const std::vector<Message>& parameters() const { return parameters_; }

  friend Message term(std::string_view english);
  friend Message listed(std::vector<Message> items);

 private:
  void fill(std::string_view english, std::initializer_list<Message> parameters);

  const char* code_ = "";
  std::string text_;
  std::vector<Message> parameters_;
};

/// A fixed word or phrase, such as "the capacity", which is translated by its English.
Message term(std::string_view english);
/// With commas between them.
Message listed(std::vector<Message> items);

/// What was ignored, assumed or lost.
using Notices = std::vector<Message>;

std::vector<std::string> texts(const std::vector<Message>& messages);

}  // namespace capscale
