#include "study/json_fields.hpp"

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "report/json_members.hpp"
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

std::string worded_json(const Message& message, const char* text_key) {
  return JsonMembers().text(text_key, message.text()).json("coded", message_json(message)).object();
}

}  // namespace capscale
