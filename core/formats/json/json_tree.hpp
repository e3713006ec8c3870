// A parsed JSON document whose values remember where they stand in the file.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"

namespace capscale {

class JsonTree {
 public:
  enum class Kind : std::uint8_t { kNull, kBoolean, kNumber, kString, kArray, kObject };
  /// Values are numbered in the order of the file; an object's keys are values too.
  using Value = std::uint32_t;
  static constexpr Value kRoot = 0;

  /// Refuses bad syntax and deep nesting.
  explicit JsonTree(const Source& source);

  Kind kind(Value value) const { return entries_[value].kind; }
  /// As written. Of an array or an object, the opening bracket.
  std::string_view spot(Value value) const;
  /// Of a string, with its escapes resolved.
  std::string string(Value value) const;
  /// An array's items, or an object's keys, each of which its value follows.
  std::vector<Value> children(Value value) const;

  const Source& source() const { return *source_; }
  [[noreturn]] void refuse(Value value, const Message& cause) const;
  /// Refuses a value of another kind. `wanted` is a term, as "a list". Gives the value's spot.
  std::string_view expect(Value value, Kind kind, std::string_view wanted) const;
  /// The items of what must be an array.
  std::vector<Value> list(Value value) const;

 private:
  class Builder;
  struct Entry {
    Kind kind;
    std::uint32_t offset;
    std::uint32_t size;
    Value next;  // The first value that is not inside this one.
  };

  const Source* source_;
  std::deque<Entry> entries_;
  std::map<Value, std::string> escaped_;  // The strings that are not as they are written.
};

/// A line that starts with # or //, or the Markdown fence that was copied along.
bool is_json_comment(std::string_view trimmed_line);

/// As a JSON string, in quotation marks.
std::string json_quoted(const std::string& text);

}  // namespace capscale
