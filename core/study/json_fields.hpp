// The members of the JSON objects that studies read, and their messages as JSON.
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

/// As an object with "text" under `text_key`, and "coded".
std::string worded_json(const Message& message, const char* text_key);

}  // namespace capscale
