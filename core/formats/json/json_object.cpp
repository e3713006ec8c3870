#include "formats/json/json_object.hpp"

#include "formats/text/characters.hpp"

namespace capscale {

JsonObject::JsonObject(const JsonTree& tree, Value value) : tree_(&tree), value_(value) {
  tree.expect(value, JsonTree::Kind::kObject, "an object");
  for (const Value key : tree.children(value)) {
    if (members_.emplace(tree.string(key), Member{key + 1}).second) continue;
    tree.refuse(key, {"json.key_twice", "the key {0} appears twice", cited(tree.string(key))});
  }
}

std::optional<JsonObject::Value> JsonObject::peek(std::string_view key) const {
  const auto found = members_.find(key);
  return found == members_.end() ? std::nullopt : std::optional(found->second.value);
}

std::optional<JsonObject::Value> JsonObject::take(std::string_view key) {
  const auto found = members_.find(key);
  if (found == members_.end()) return std::nullopt;
  found->second.taken = true;
  return found->second.value;
}

std::optional<JsonObject::Value> JsonObject::given(std::string_view key) {
  const std::optional<Value> value = take(key);
  return value && tree_->kind(*value) != JsonTree::Kind::kNull ? value : std::nullopt;
}

JsonObject::Value JsonObject::required(std::string_view key) {
  const std::optional<Value> value = take(key);
  if (!value) tree_->refuse(value_, {"json.lacks", "this object lacks {0}", cited(key)});
  return *value;
}

std::vector<std::pair<std::string_view, JsonObject::Value>> JsonObject::leftovers() const {
  std::vector<std::pair<std::string_view, Value>> rest;
  for (const auto& [key, member] : members_) {
    if (!member.taken) rest.emplace_back(key, member.value);
  }
  return rest;
}

}  // namespace capscale
