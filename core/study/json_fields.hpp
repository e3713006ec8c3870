// The members of the JSON objects that studies read and write.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json/json_object.hpp"

namespace capscale {

double number_at(const JsonTree& tree, JsonTree::Value value);
std::string text_at(const JsonTree& tree, JsonTree::Value value);

/// A member that is absent or null gives nothing, an empty text or list, or false. One of another
/// type throws InputError.
class JsonFields : public JsonObject {
 public:
  JsonFields(const JsonTree& tree, Value value) : JsonObject(tree, value), tree_(tree) {}

  std::optional<double> number(std::string_view key);
  std::string text(std::string_view key);
  bool flag(std::string_view key);
  std::vector<Value> list(std::string_view key);

 private:
  const JsonTree& tree_;
};

/// Adds a member, whose value is JSON already, to the text of an object.
void add_member(std::string& object, std::string_view key, std::string_view value);
/// The same for the text of a list.
void add_item(std::string& list, std::string_view value);

std::string number_or_null(std::optional<double> number);

/// As an object with "text" under `text_key`, and "coded".
std::string worded_json(const Message& message, std::string_view text_key);

}  // namespace capscale
