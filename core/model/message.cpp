#include "model/message.hpp"

#include "model/number_text.hpp"

namespace capscale {

Message::Message(double number) : text_(readable_text(number)) {}

void Message::fill(std::string_view english, std::initializer_list<Message> parameters) {
  parameters_ = parameters;
  for (; !english.empty(); english.remove_prefix(1)) {
    const bool is_blank = english.size() >= 3 && english[0] == '{' && english[2] == '}';
    const auto index = is_blank ? static_cast<std::size_t>(english[1] - '0') : parameters_.size();
    if (index < parameters_.size()) {
      text_ += parameters_[index].text_;
      english.remove_prefix(2);
    } else {
      text_ += english[0];
    }
  }
}

Message term(std::string_view english) {
  Message message(english);
  message.code_ = "term";
  return message;
}

Message listed(std::vector<Message> items) {
  Message message;
  message.code_ = "list";
  for (const Message& item : items) {
    message.text_.append(&item == items.data() ? "" : ", ").append(item.text_);
  }
  message.parameters_ = std::move(items);
  return message;
}

std::vector<std::string> texts(const std::vector<Message>& messages) {
  std::vector<std::string> english;
  english.reserve(messages.size());
  for (const Message& message : messages) english.push_back(message.text());
  return english;
}

}  // namespace capscale
