#include "study/json_fields.hpp"

#include <cmath>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/number_text.hpp"
#include "report/report.hpp"

namespace capscale {

double number_at(const JsonTree& tree, JsonTree::Value value) {
  const std::string_view spot = tree.expect(value, JsonTree::Kind::kNumber, "a number");
  if (const std::optional<double> parsed = parse_numeral(spot).with_point) return *parsed;
  tree.refuse(value,
              {"json.expected", "expected {0}, found {1}", term("a shorter number"), cited(spot)});
}

std::string text_at(const JsonTree& tree, JsonTree::Value value) {
  tree.expect(value, JsonTree::Kind::kString, "a string");
  return tree.string(value);
}

std::optional<double> JsonFields::number(std::string_view key) {
  const std::optional<Value> member = given(key);
  return member ? std::optional(number_at(tree_, *member)) : std::nullopt;
}

std::string JsonFields::text(std::string_view key) {
  const std::optional<Value> member = given(key);
  return member ? text_at(tree_, *member) : "";
}

bool JsonFields::flag(std::string_view key) {
  const std::optional<Value> member = given(key);
  return member && tree_.expect(*member, JsonTree::Kind::kBoolean, "true or false") == "true";
}

std::vector<JsonTree::Value> JsonFields::list(std::string_view key) {
  const std::optional<Value> member = given(key);
  return member ? tree_.list(*member) : std::vector<Value>{};
}

void add_member(std::string& object, std::string_view key, std::string_view value) {
  object.pop_back();
  object.append(object.size() > 1 ? ",\"" : "\"").append(key).append("\":").append(value) += '}';
}

void add_item(std::string& list, std::string_view value) {
  list.pop_back();
  list.append(list.size() > 1 ? "," : "").append(value) += ']';
}

std::string number_or_null(std::optional<double> number) {
  return number && std::isfinite(*number) ? exact_text(*number) : "null";
}

std::string worded_json(const Message& message, std::string_view text_key) {
  std::string object = "{}";
  add_member(object, text_key, json_quoted(message.text()));
  add_member(object, "coded", message_json(message));
  return object;
}

}  // namespace capscale
