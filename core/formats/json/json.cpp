// Our own format, which holds everything. docs/instance.schema.json describes it.
#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "formats/commodity_terms.hpp"
#include "formats/format.hpp"
#include "formats/json/json_tree.hpp"
#include "formats/node_names.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/number_reader.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Kind = JsonTree::Kind;
using Value = JsonTree::Value;

constexpr int kVersion = 1;

struct Object {
  Value value;
  std::map<std::string, Value, std::less<>> members;
};

class Reader {
 public:
  Reader(const Source& source, Notices& notices)
      : source_(source), notices_(notices), tree_(source), numbers_(source, ',', notices) {}

  InstanceData read() {
    const Object root = instance_object();
    note_unknown(root, {"format", "version", "nodes", "arcs", "commodities", "$schema"});
    const std::vector<Value> nodes = list(required(root, "nodes"));
    const std::vector<Value> arcs = list(required(root, "arcs"));
    const std::vector<Value> commodities = list(required(root, "commodities"));
    source_.check_counts(tree_.spot(root.value), std::ssize(nodes), std::ssize(arcs),
                         std::ssize(commodities));
    for (const Value node : nodes) read_node(object(node));
    for (const Value commodity : commodities) read_commodity(object(commodity));
    for (const Value arc : arcs) read_arc(object(arc));
    data_.nodes = names_.nodes();
    tabulate(source_, terms_, kInfinity, data_);
    return std::move(data_);
  }

 private:
  [[noreturn]] void refuse(Value value, const std::string& cause) const {
    source_.refuse(tree_.spot(value), cause);
  }

  std::string_view expect(Value value, Kind kind, std::string_view wanted) const {
    const std::string_view spot = tree_.spot(value);
    if (tree_.kind(value) == kind) return spot;
    const std::string found = tree_.kind(value) == Kind::kString
                                  ? "the string " + cited(tree_.string(value))
                                  : cited(spot);
    refuse(value, "expected " + std::string(wanted) + ", found " + found);
  }

  std::vector<Value> list(Value value) const {
    expect(value, Kind::kArray, "a list");
    return tree_.children(value);
  }

  Object object(Value value) const {
    expect(value, Kind::kObject, "an object");
    Object found{value};
    for (const Value key : tree_.children(value)) {
      if (!found.members.emplace(tree_.string(key), key + 1).second) {
        refuse(key, "the key " + cited(tree_.string(key)) + " appears twice");
      }
    }
    return found;
  }

  Value required(const Object& owner, std::string_view key) const {
    const auto found = owner.members.find(key);
    if (found == owner.members.end()) refuse(owner.value, "this object lacks " + cited(key));
    return found->second;
  }

  /// Null counts as absent.
  std::optional<Value> given(const Object& owner, std::string_view key) const {
    const auto found = owner.members.find(key);
    if (found == owner.members.end() || tree_.kind(found->second) == Kind::kNull) return {};
    return found->second;
  }

  void note_unknown(const Object& owner, std::initializer_list<std::string_view> known) {
    for (const auto& [key, value] : owner.members) {
      if (std::find(known.begin(), known.end(), key) != known.end()) continue;
      if (ignored_keys_.insert(key).second) {
        source_.note(notices_, tree_.spot(value), "ignored the key " + cited(key));
      }
    }
  }

  std::string_view number(Value value) const { return expect(value, Kind::kNumber, "a number"); }

  double amount(Value value, std::string_view what) { return numbers_.amount(number(value), what); }

  std::string name(Value value) const {
    expect(value, Kind::kString, "a name in quotation marks");
    return tree_.string(value);
  }

  int node(Value value) const {
    return names_.index_of(source_, tree_.spot(value), name(value), "it is not in \"nodes\"");
  }

  Object instance_object() {
    Object root = object(JsonTree::kRoot);
    const auto has_format = [&](const char* format) {
      const std::optional<Value> value = given(root, "format");
      return value && name(*value) == format;
    };
    if (has_format("capscale-result")) {
      const std::optional<Value> embedded = given(root, "instance");
      if (!embedded) {
        source_.refuse("this is a result with no instance in it; give the file that was solved");
      }
      root = object(*embedded);
    }
    if (!has_format("capscale-instance")) {
      refuse(given(root, "format").value_or(root.value),
             R"(this JSON is no instance of ours: expected "format": "capscale-instance")");
    }
    const Value version = required(root, "version");
    if (numbers_.whole(number(version), "the version") != kVersion) {
      refuse(version, "this release reads version " + std::to_string(kVersion) +
                          " of the format, not " + cited(tree_.spot(version)) +
                          "; a newer one may read it");
    }
    return root;
  }

  void read_node(const Object& item) {
    note_unknown(item, {"name", "x", "y"});
    const Value named = required(item, "name");
    Node read{name(named)};
    if (given(item, "x") || given(item, "y")) {
      read.position = {numbers_.signed_number(number(required(item, "x")), "x"),
                       numbers_.signed_number(number(required(item, "y")), "y")};
    }
    names_.add(source_, tree_.spot(named), std::move(read));
  }

  void read_commodity(const Object& item) {
    note_unknown(item, {"origin", "destination", "demand"});
    data_.commodities.push_back({node(required(item, "origin")),
                                 node(required(item, "destination")),
                                 amount(required(item, "demand"), "the demand")});
  }

  void read_arc(const Object& item) {
    note_unknown(item, {"from", "to", "unit_cost", "capacity", "fixed_cost", "by_commodity"});
    const Value capacity = required(item, "capacity");
    data_.arcs.push_back(
        {node(required(item, "from")), node(required(item, "to")),
         amount(required(item, "unit_cost"), "the unit cost"),
         tree_.kind(capacity) == Kind::kNull ? kInfinity : amount(capacity, "the capacity"),
         amount(required(item, "fixed_cost"), "the fixed cost")});
    if (const std::optional<Value> exceptions = given(item, "by_commodity")) {
      for (const Value exception : list(*exceptions)) read_terms(object(exception));
    }
  }

  void read_terms(const Object& item) {
    note_unknown(item, {"commodity", "unit_cost", "limit"});
    const std::string_view spot = number(required(item, "commodity"));
    Terms terms{static_cast<int>(data_.arcs.size()) - 1,
                numbers_.ordinal(spot, "commodity", data_.commodities.size())};
    terms.spot = spot;
    if (const auto cost = given(item, "unit_cost"))
      terms.unit_cost = amount(*cost, "the unit cost");
    if (const auto limit = given(item, "limit")) terms.limit = amount(*limit, "the limit");
    terms_.push_back(terms);
  }

  const Source& source_;
  Notices& notices_;
  JsonTree tree_;
  NumberReader numbers_;
  NodeNames names_;
  InstanceData data_;
  std::vector<Terms> terms_;
  std::set<std::string> ignored_keys_;
};

/// A title may open with a bracket too, as in "[draft]".
bool recognises(const Source& source) {
  std::string opening;
  for (std::string_view rest = source.text; !rest.empty() && opening.size() < 2;) {
    std::string_view line = trimmed_left(take_line(rest));
    if (is_json_comment(line)) continue;
    for (; !line.empty() && opening.size() < 2; line = trimmed_left(line.substr(1))) {
      opening += line[0];
    }
  }
  return opening.starts_with('{') || opening == "[{" || opening == "[[" || opening == "[]";
}

InstanceData read(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                  Notices& notices) {
  return Reader(sources[0], notices).read();
}

std::string exceptions_text(const Instance& instance, int arc) {
  std::string text;
  for (const Terms& terms : exceptions_on(instance, arc)) {
    text += text.empty() ? R"(, "by_commodity": [)" : ", ";
    text += R"({"commodity": )" + std::to_string(terms.commodity + 1);
    if (terms.unit_cost) text += R"(, "unit_cost": )" + exact_text(*terms.unit_cost);
    if (terms.limit != kInfinity) text += R"(, "limit": )" + exact_text(terms.limit);
    text += '}';
  }
  return text.empty() ? text : text + ']';
}

/// One line for each node, arc and commodity: easy to edit and to compare.
Writing write(const Instance& instance, const WriteOptions& /*options*/) {
  std::vector<std::string> names;
  for (const Node& node : instance.data().nodes) names.push_back(json_quoted(node.name));
  std::string text =
      "{\n  \"format\": \"capscale-instance\",\n  \"version\": " + std::to_string(kVersion);
  const auto add_list = [&](const char* key, int count, const auto& members) {
    text.append(",\n  \"").append(key).append("\": [");
    for (int i = 0; i < count; ++i) text += (i == 0 ? "\n    {" : ",\n    {") + members(i) + '}';
    text += count == 0 ? "]" : "\n  ]";
  };
  add_list("nodes", instance.node_count(), [&](int n) {
    const std::optional<Position>& at = instance.node(n).position;
    return R"("name": )" + names[n] +
           (at ? R"(, "x": )" + exact_text(at->x) + R"(, "y": )" + exact_text(at->y) : "");
  });
  add_list("arcs", instance.arc_count(), [&](int a) {
    const Arc& arc = instance.arc(a);
    return R"("from": )" + names[arc.from] + R"(, "to": )" + names[arc.to] + R"(, "unit_cost": )" +
           exact_text(arc.unit_cost) + R"(, "capacity": )" +
           (arc.capacity == kInfinity ? "null" : exact_text(arc.capacity)) + R"(, "fixed_cost": )" +
           exact_text(arc.fixed_cost) + exceptions_text(instance, a);
  });
  add_list("commodities", instance.commodity_count(), [&](int k) {
    const Commodity& commodity = instance.commodity(k);
    return R"("origin": )" + names[commodity.origin] + R"(, "destination": )" +
           names[commodity.destination] + R"(, "demand": )" + exact_text(commodity.demand);
  });
  return {text + "\n}\n"};
}

}  // namespace

Format json_format() { return {"json", recognises, read, write}; }

}  // namespace capscale
