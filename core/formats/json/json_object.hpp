// The members of a JSON object, by key. It remembers which were asked for, so that none of the
// others can go unnoticed.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/json/json_tree.hpp"

namespace capscale {

class JsonObject {
 public:
  using Value = JsonTree::Value;

  /// Refuses another kind of value, and a key that comes twice: another reader might take the
  /// other value.
  JsonObject(const JsonTree& tree, Value value);

  Value value() const { return value_; }
  /// Does not count as asking.
  std::optional<Value> peek(std::string_view key) const;
  std::optional<Value> take(std::string_view key);
  /// Null counts as absent.
  std::optional<Value> given(std::string_view key);
  Value required(std::string_view key);
  /// The members that nobody asked for, by the order of their keys.
  std::vector<std::pair<std::string_view, Value>> leftovers() const;

 private:
  struct Member {
    Value value;
    bool taken = false;
  };

  const JsonTree* tree_;
  Value value_;
  std::map<std::string, Member, std::less<>> members_;
};

}  // namespace capscale
