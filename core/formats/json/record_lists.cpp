#include "formats/json/record_lists.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "formats/json/json_object.hpp"
#include "formats/tables/csv_rows.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using Kind = JsonTree::Kind;
using Value = JsonTree::Value;

/// Each of its steps gives false at what a table cannot hold.
class Flattener {
 public:
  explicit Flattener(const JsonTree& tree) : tree_(tree) {}

  bool add(const std::string& key, Value value) {
    if (tree_.kind(value) == Kind::kObject) {
      const JsonObject object(tree_, value);
      for (const auto& [name, member] : object.leftovers()) {
        const bool outer = key.empty() || key == "graph";
        if (!add((outer ? "" : key + ' ') + printable(name), member)) return false;
      }
      return true;
    }
    std::vector<Value> items{value};
    if (tree_.kind(value) == Kind::kArray) items = tree_.children(value);
    if (!items.empty() && tree_.kind(items[0]) == Kind::kObject) return add_table(key, items);
    return add_note(key, items);
  }

  int table_count() const { return table_count_; }
  std::string text() const { return notes_ + tables_; }

 private:
  bool is_flat(Value value) const {
    return tree_.kind(value) != Kind::kArray && tree_.kind(value) != Kind::kObject;
  }
  std::string text_of(Value value) const {
    if (tree_.kind(value) == Kind::kString) return printable(tree_.string(value));
    return std::string(tree_.kind(value) == Kind::kNull ? "" : tree_.spot(value));
  }

  bool add_note(const std::string& key, const std::vector<Value>& items) {
    std::string said;
    for (const Value item : items) {
      if (!is_flat(item)) return false;
      said += ' ' + text_of(item);
    }
    if (said == " false") {
      if (key == "directed") notes_ += "# undirected\n";
      if (key != "directed" && key != "multigraph") notes_ += "# not " + key + '\n';
    } else if (!trimmed(said).empty()) {
      notes_ += "# " + key + ':' + said + '\n';
    }
    return true;
  }

  bool add_table(const std::string& key, const std::vector<Value>& records) {
    constexpr std::size_t kMostColumns = 50;
    std::vector<std::string> headings;
    std::string rows;
    for (const Value record : records) {
      if (tree_.kind(record) != Kind::kObject) return false;
      const JsonObject object(tree_, record);
      for (const Value name : tree_.children(record)) {
        const std::string heading = tree_.string(name);
        if (!is_flat(name + 1) || headings.size() > kMostColumns) return false;
        if (std::count(headings.begin(), headings.end(), heading) == 0) headings.push_back(heading);
      }
      for (const std::string& heading : headings) {
        const std::optional<Value> cell = object.peek(heading);
        if (cell)
          rows +=
              tree_.kind(*cell) == Kind::kString ? name_as_cell(text_of(*cell)) : text_of(*cell);
        rows += &heading == &headings.back() ? '\n' : ',';
      }
    }
    if (headings.size() < 2) return true;  // Names alone, which the links give again.
    ++table_count_;
    tables_ += "\n# " + key + '\n';
    for (const std::string& heading : headings)
      tables_ += name_as_cell(printable(heading)) + (&heading == &headings.back() ? '\n' : ',');
    tables_ += rows;
    return true;
  }

  const JsonTree& tree_;
  std::string notes_;
  std::string tables_;
  int table_count_ = 0;
};

}  // namespace

std::optional<Source> records_as_tables(const Source& json) {
  // By its text, so that a large instance of ours is parsed only once.
  const auto has = [&](std::string_view key) { return json.text.find(key) != std::string::npos; };
  const bool our_keys = has("\"arcs\"") && has("\"commodities\"") && has("\"from\"") &&
                        has("\"unit_cost\"") && (has("\"origin\"") || has("\"sources\""));
  if (our_keys || has("\"format\"")) return std::nullopt;
  const JsonTree tree(json);
  Flattener flat(tree);
  if (tree.kind(JsonTree::kRoot) != Kind::kObject || !flat.add("", JsonTree::kRoot) ||
      flat.table_count() < 2)
    return std::nullopt;
  return Source{json.name + " [as tables]", flat.text()};
}

}  // namespace capscale
