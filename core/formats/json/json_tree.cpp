#include "formats/json/json_tree.hpp"

#include <algorithm>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

// The same kind as results are written with, so that the library is instantiated once.
using Json = nlohmann::ordered_json;

/// An instance inside a result is six deep.
constexpr std::size_t kDeepest = 32;

/// Comments, and the odd spaces that indent a line, become plain spaces: offsets stay as they are.
std::string without_comments(std::string_view text) {
  std::string plain(text);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const std::string_view content = trimmed_left(line);
    const std::size_t size = line.size() - (is_json_comment(content) ? 0 : content.size());
    plain.replace(line.data() - text.data(), size, size, ' ');
  }
  return plain;
}

/// The library's explanation, without its own prefix and its quotation of the text.
Message explanation(std::string_view what) {
  const std::size_t dash = what.find(" - ");
  if (dash == std::string_view::npos) return {"json.huge", "a number is past the limits"};
  what.remove_prefix(dash + 3);
  return printable(what.substr(0, what.find("; last read")));
}

/// Inlined, the call keeps only its branch for JSON. Otherwise it brings the readers of four binary
/// formats into the WebAssembly module. GCC would take minutes over that.
template <class Listener>
#ifdef __clang__
[[gnu::flatten]]
#endif
void parse_into(Listener& listener, const std::string& text) {
  Json::sax_parse(text, &listener);
}

}  // namespace

/// The parser reports values but not their places, so a cursor follows it through the text.
class JsonTree::Builder final : public nlohmann::json_sax<Json> {
 public:
  Builder(const Source& source, std::string_view plain, JsonTree& tree)
      : source_(source), plain_(plain), entries_(tree.entries_), escaped_(tree.escaped_) {}

  bool null() override { return add(Kind::kNull); }
  bool boolean(bool /*value*/) override { return add(Kind::kBoolean); }
  bool number_integer(number_integer_t /*value*/) override { return add(Kind::kNumber); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return add(Kind::kNumber); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return add(Kind::kNumber);
  }
  bool string(string_t& value) override {
    const auto index = static_cast<Value>(entries_.size());
    add(Kind::kString);
    if (entries_.back().size != value.size() + 2) escaped_.emplace(index, value);
    return true;
  }
  bool key(string_t& value) override { return string(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::kObject); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::kArray); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    if (position > plain_.size()) {
      source_.refuse(source_.end(),
                     {"json.cut_off", "the JSON ends too soon; the file may be cut off"});
    }
    std::size_t at = std::max<std::size_t>(position, 1) - 1;
    while (at > 0 && first_character(plain_.substr(at)).size == 0) --at;
    source_.refuse(spot(at),
                   {"json.invalid", "this is not valid JSON: {0}", explanation(error.what())});
  }

 private:
  std::string_view spot(std::size_t at) const { return std::string_view(source_.text).substr(at); }

  std::size_t token_end(Kind kind, std::size_t start) const {
    if (kind == Kind::kArray || kind == Kind::kObject) return start + 1;
    if (kind != Kind::kString) {
      return std::min(plain_.find_first_of(" \t\r\n,]}", start), plain_.size());
    }
    std::size_t at = start + 1;
    while (plain_[at] != '"') at += plain_[at] == '\\' ? 2 : 1;
    return at + 1;
  }

  bool add(Kind kind) {
    const std::size_t start = plain_.find_first_not_of(" \t\r\n,:]}", cursor_);
    cursor_ = token_end(kind, start);
    entries_.push_back({kind, static_cast<std::uint32_t>(start),
                        static_cast<std::uint32_t>(cursor_ - start),
                        static_cast<Value>(entries_.size() + 1)});
    return true;
  }

  bool open(Kind kind) {
    open_.push_back(static_cast<Value>(entries_.size()));
    add(kind);
    if (open_.size() <= kDeepest) return true;
    source_.refuse(spot(cursor_ - 1),
                   {"json.too_deep", "the JSON is nested past the limit of {0} levels", kDeepest});
  }

  bool close() {
    entries_[open_.back()].next = static_cast<Value>(entries_.size());
    open_.pop_back();
    return true;
  }

  const Source& source_;
  std::string_view plain_;
  std::deque<Entry>& entries_;
  std::map<Value, std::string>& escaped_;
  std::vector<Value> open_;
  std::size_t cursor_ = 0;
};

JsonTree::JsonTree(const Source& source) : source_(&source) {
  const std::string plain = without_comments(source.text);
  Builder builder(source, plain, *this);
  parse_into(builder, plain);
}

void JsonTree::refuse(Value value, const Message& cause) const {
  source_->refuse(spot(value), cause);
}

std::string_view JsonTree::expect(Value value, Kind wanted_kind, std::string_view wanted) const {
  if (kind(value) == wanted_kind) return spot(value);
  if (kind(value) == Kind::kString) {
    refuse(value, {"json.found_string", "expected {0}, found the string {1}", term(wanted),
                   cited(string(value))});
  }
  refuse(value, {"json.expected", "expected {0}, found {1}", term(wanted), cited(spot(value))});
}

std::vector<JsonTree::Value> JsonTree::list(Value value) const {
  expect(value, Kind::kArray, "a list");
  return children(value);
}

std::string_view JsonTree::spot(Value value) const {
  return std::string_view(source_->text).substr(entries_[value].offset, entries_[value].size);
}

std::string JsonTree::string(Value value) const {
  if (const auto found = escaped_.find(value); found != escaped_.end()) return found->second;
  const std::string_view written = spot(value);
  return std::string(written.substr(1, written.size() - 2));
}

std::vector<JsonTree::Value> JsonTree::children(Value value) const {
  const Value step = kind(value) == Kind::kObject ? 1 : 0;
  std::vector<Value> found;
  for (Value child = value + 1; child < entries_[value].next; child = entries_[child + step].next) {
    found.push_back(child);
  }
  return found;
}

bool is_json_comment(std::string_view trimmed_line) {
  return trimmed_line.starts_with('#') || trimmed_line.starts_with("//") ||
         trimmed_line.starts_with("```");
}

std::string json_quoted(const std::string& text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace capscale
