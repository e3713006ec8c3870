// Keys of an instance that are not ours. Most are remarks, and get a notice. One whose name and
// value show that it changes the problem is read, or stops the reading.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "formats/formats.hpp"
#include "formats/json/json_object.hpp"

namespace capscale {

enum class KeyOwner : std::uint8_t { kInstance, kNode, kArc, kCommodity, kPart, kLimit, kFailure };

class ForeignKeys {
 public:
  ForeignKeys(const JsonTree& tree, const ReadOptions& options, Notices& notices)
      : tree_(tree), options_(options), notices_(notices) {}

  /// Takes a key such as "directed" or "two_way" from an arc or from the whole instance.
  std::optional<Direction> take_direction(JsonObject& object) const;
  /// The file's, or 0 if it states none. What opened before version 3 is not refused in those.
  void expect_version(std::int64_t version) { version_ = version; }
  /// Takes a field of version 3 from a file of an earlier version, with a notice or a refusal.
  void judge_later_field(JsonObject& object, std::string_view key);
  /// By --column KEY=ignore.
  bool is_waived(std::string_view key) const;
  /// Call it once our own keys are taken.
  void judge_leftovers(const JsonObject& object, KeyOwner owner);

 private:
  using Value = JsonTree::Value;

  /// Refuses the key, or gives the notice on it.
  Message judge(std::string_view key, Value value, KeyOwner owner);
  void note_once(Value value, const Message& remark);
  bool varies(std::string_view key, Value value);

  const JsonTree& tree_;
  const ReadOptions& options_;
  Notices& notices_;
  std::int64_t version_ = 0;
  std::set<std::string, std::less<>> noted_;
  std::map<std::string, Value, std::less<>> first_values_;
};

/// Refuses JSON that is not an instance of ours, naming the tool that wrote it where it can.
[[noreturn]] void refuse_foreign_json(const JsonTree& tree, const JsonObject& root);

}  // namespace capscale
