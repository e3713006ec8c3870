#include <algorithm>
#include <iterator>
#include <limits>
#include <map>
#include <optional>
#include <utility>

#include "formats/commodity_terms.hpp"
#include "formats/json/foreign_keys.hpp"
#include "formats/json/instance_json.hpp"
#include "formats/node_names.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/number_reader.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using Kind = JsonTree::Kind;
using Value = JsonTree::Value;
using Choices = std::array<std::string_view, 3>;

class Reader {
 public:
  Reader(const Source& source, const ReadOptions& options, Notices& notices)
      : source_(source),
        notices_(notices),
        tree_(source),
        numbers_(source, ',', notices),
        foreign_(tree_, options, notices) {}

  InstanceData read() {
    JsonObject root = instance_object();
    const std::optional<Value> node_list = root.given("nodes");
    lists_nodes_ = node_list.has_value();
    const std::vector<Value> nodes = node_list ? tree_.list(*node_list) : std::vector<Value>{};
    const std::vector<Value> arcs = tree_.list(root.required("arcs"));
    const std::vector<Value> commodities = tree_.list(root.required("commodities"));
    source_.check_counts(tree_.spot(root.value()), std::ssize(nodes), std::ssize(arcs),
                         std::ssize(commodities));
    const std::optional<Value> limits = rule(root, "limits", &Reader::is_limits);
    const std::optional<Value> failures = rule(root, "failures", &Reader::is_failures);
    foreign_.expect_version(version_);
    read_heading(root);
    commodity_count_ = commodities.size();
    for (const Value node : nodes) read_node(node);
    for (const Value arc : arcs) read_arc({tree_, arc});
    if (!data_.distances.empty()) data_.distances.resize(arcs.size());
    if (!data_.node_costs.empty()) data_.node_costs.resize(arcs.size());
    for (const Value commodity : commodities) read_commodity({tree_, commodity});
    if (limits) {
      for (const Value limit : tree_.list(*limits)) read_limit({tree_, limit});
    }
    if (failures) read_failures(*failures);
    data_.nodes = names_.nodes();
    if (!lists_nodes_) refuse_twins();
    tabulate(source_, terms_, kInfinity, data_);
    return std::move(data_);
  }

 private:
  bool is(Value value, Kind kind) const { return tree_.kind(value) == kind; }
  bool says(std::optional<Value> value, std::string_view word) const {
    return value && is(*value, Kind::kString) && tree_.string(*value) == word;
  }
  std::string_view number(Value value) const {
    return tree_.expect(value, Kind::kNumber, "a number");
  }
  double amount(Value value, std::string_view what) { return numbers_.amount(number(value), what); }
  double ceiling(Value value, std::string_view what) {
    return is(value, Kind::kNull) ? kInfinity : amount(value, what);
  }

  std::string name(Value value) const {
    if (is(value, Kind::kNumber)) return std::string(tree_.spot(value));
    tree_.expect(value, Kind::kString, "a name in quotation marks");
    return tree_.string(value);
  }

  int node(Value value) const {
    return names_.index_of(
        source_, tree_.spot(value), name(value),
        lists_nodes_ ? term("it is not among the nodes") : term("no arc starts or ends there"));
  }

  /// Without a list of nodes, the arcs introduce them.
  int end_of_arc(Value value) {
    if (lists_nodes_ || names_.find(name(value))) return node(value);
    first_mentions_.push_back(value);
    return names_.add(source_, tree_.spot(value), {name(value)});
  }

  void refuse_twins() const {
    const auto twins = first_twins(data_.nodes);
    if (!twins) return;
    tree_.refuse(first_mentions_[twins->second],
                 {"json.twins",
                  "the names {0} and {1} are nearly the same. Spell them alike, or list both in "
                  "\"nodes\"",
                  cited(data_.nodes[twins->first].name), cited(data_.nodes[twins->second].name)});
  }

  std::string id(JsonObject& item) const {
    const std::optional<Value> value = item.peek("id");
    if (!value || !(is(*value, Kind::kString) || is(*value, Kind::kNumber))) return {};
    return name(item.required("id"));
  }

  JsonObject instance_object() {
    JsonObject root(tree_, JsonTree::kRoot);
    if (says(root.peek("format"), "capscale-result")) {
      const std::optional<Value> embedded = root.given("instance");
      if (!embedded) {
        source_.refuse({"json.bare_result",
                        "this is a result with no instance in it; give the file that was solved"});
      }
      root = {tree_, *embedded};
    }
    const std::optional<Value> format = root.given("format");
    if (format && !says(format, "capscale-instance")) {
      tree_.refuse(
          *format,
          {"json.other_format",
           "this JSON is no instance of ours: expected \"format\": \"capscale-instance\""});
    }
    if (!format && !(root.peek("arcs") && root.peek("commodities"))) {
      refuse_foreign_json(tree_, root);
    }
    if (const std::optional<Value> version = root.given("version")) {
      version_ = numbers_.whole(number(*version), "the version");
      if (version_ < 1 || version_ > kNewestVersion) {
        tree_.refuse(*version, {"json.newer",
                                "this release reads versions 1 to {0} of the format, not {1}; a "
                                "newer one may read it",
                                kNewestVersion, cited(tree_.spot(*version))});
      }
    }
    return root;
  }

  void read_heading(JsonObject& root) {
    root.take("$schema");
    data_.geographic = says(root.peek("coordinates"), "geographic");
    if (data_.geographic) root.take("coordinates");
    if (const auto units = label(root, "units", &Reader::is_units)) {
      JsonObject names(tree_, *units);
      if (const auto money = names.given("money")) data_.units.money = name(*money);
      if (const auto quantity = names.given("quantity")) data_.units.quantity = name(*quantity);
    }
    usual_direction_ = foreign_.take_direction(root).value_or(Direction::kOneWay);
    foreign_.judge_leftovers(root, KeyOwner::kInstance);
  }

  /// A field of version 2. Version 1 knew none of them, so there one is someone's own remark
  /// unless its value `fits`.
  std::optional<Value> wide(JsonObject& item, std::string_view key,
                            bool (Reader::*fits)(Value) const) const {
    const std::optional<Value> value = item.peek(key);
    if (version_ != 1) return item.given(key);
    if (!value || !(this->*fits)(*value)) return std::nullopt;
    refuse_version(*value, key);
  }

  /// A field of version 3. In a file that states no version, it is someone's own remark unless its
  /// value `fits`. In an earlier version it is never read.
  std::optional<Value> rule(JsonObject& item, std::string_view key,
                            bool (Reader::*fits)(Value) const) {
    if (version_ >= 3) return item.given(key);
    const std::optional<Value> value = item.peek(key);
    if (!value || !(this->*fits)(*value) || foreign_.is_waived(key)) return std::nullopt;
    if (version_ == 0) return item.given(key);
    if (tree_.spot(*value) != "false") foreign_.judge_later_field(item, key);
    return std::nullopt;
  }

  /// A field of every version, which only labels the plan. Unless its value `fits`, it is
  /// someone's own remark.
  std::optional<Value> label(JsonObject& item, std::string_view key,
                             bool (Reader::*fits)(Value) const) const {
    const std::optional<Value> value = item.peek(key);
    return value && (is(*value, Kind::kNull) || (this->*fits)(*value)) ? item.given(key)
                                                                       : std::nullopt;
  }

  bool flag(JsonObject& item, std::string_view key) {
    const std::optional<Value> value = rule(item, key, &Reader::is_flag);
    return value && tree_.expect(*value, Kind::kBoolean, "true or false") == "true";
  }

  int count(Value value, std::string_view key) {
    const std::int64_t whole = numbers_.whole(number(value), key);
    if (constexpr int kMost = std::numeric_limits<int>::max(); whole > kMost)
      tree_.refuse(value, {"json.count", "{0} is past the limit of {1}", key, kMost});
    return static_cast<int>(whole);
  }

  [[noreturn]] void refuse_version(Value value, std::string_view key) const {
    tree_.refuse(value, {"json.needs_version_2",
                         "{0} belongs to version 2 of the format: write \"version\": 2 at the top",
                         cited(key)});
  }

  bool is_flag(Value value) const { return is(value, Kind::kBoolean); }
  bool is_status(Value value) const {
    return std::any_of(kStatusNames.begin(), kStatusNames.end(),
                       [&](std::string_view word) { return says(value, word); });
  }
  bool is_modules(Value value) const { return has_object_with(value, {"capacity", "cost"}); }
  bool is_limits(Value value) const {
    return has_object_with(value, {"min_open", "max_open", "max_cost"});
  }
  bool is_failures(Value value) const {
    return says(value, kEachArc) || has_object_with(value, {"arcs", "nodes"});
  }
  /// Whether it is a list of objects, and one of them has one of these keys.
  bool has_object_with(Value list, std::initializer_list<std::string_view> keys) const {
    if (!is_list_of_objects(list)) return false;
    for (const Value item : tree_.children(list)) {
      for (const Value key : tree_.children(item)) {
        if (std::find(keys.begin(), keys.end(), tree_.string(key)) != keys.end()) return true;
      }
    }
    return false;
  }
  bool is_amount(Value value) const {
    return is(value, Kind::kNumber) && !tree_.spot(value).starts_with('-');
  }
  bool is_units(Value value) const {
    if (!is(value, Kind::kObject)) return false;
    JsonObject names(tree_, value);
    std::size_t count = 0;
    for (const char* key : {"money", "quantity"}) {
      if (const auto text = names.peek(key); text && is(*text, Kind::kString)) ++count;
    }
    return count > 0 && count == tree_.children(value).size();
  }
  /// The items of a list, or else the value itself.
  std::vector<Value> items_of(Value value) const {
    return is(value, Kind::kArray) ? tree_.children(value) : std::vector{value};
  }
  bool is_node_cost(Value value) const {
    const std::vector<Value> parts = items_of(value);
    return (parts.size() == 1 || parts.size() == commodity_count_) &&
           std::all_of(parts.begin(), parts.end(), [&](Value v) { return is_amount(v); });
  }
  bool is_list_of_objects(Value value) const {
    if (!is(value, Kind::kArray)) return false;
    const std::vector<Value> items = tree_.children(value);
    return std::all_of(items.begin(), items.end(), [&](Value v) { return is(v, Kind::kObject); });
  }

  /// The place of the key's word among `choices`.
  std::optional<int> choice(JsonObject& item, std::string_view key, const Choices& choices) const {
    const std::optional<Value> value = item.peek(key);
    for (int i = 0; value && i < std::ssize(choices); ++i) {
      if (!says(value, choices[i])) continue;
      if (version_ == 1) refuse_version(*value, key);
      item.take(key);
      return i;
    }
    return std::nullopt;
  }

  /// Only a file that says version 2 or later must mean by the key what we do.
  void refuse_other_choice(JsonObject& item, std::string_view key, const Choices& choices) const {
    const std::optional<Value> value = version_ >= 2 ? item.given(key) : std::nullopt;
    if (!value) return;
    tree_.refuse(*value, {"json.choice", "{0} must be {1}, {2} or {3}", cited(key),
                          cited(choices[0]), cited(choices[1]), cited(choices[2])});
  }

  void read_node(Value value) {
    if (is(value, Kind::kString) || is(value, Kind::kNumber)) {
      names_.add(source_, tree_.spot(value), {name(value)});
      data_.ids.nodes.emplace_back();
      return;
    }
    JsonObject item(tree_, value);
    const bool by_id = !item.peek("name") && item.peek("id");
    const Value named = item.required(by_id ? "id" : "name");
    data_.ids.nodes.push_back(by_id ? "" : id(item));
    Node node{name(named)};
    const bool has_x = item.given("x").has_value();
    if (item.given("y") || has_x) {
      node.position = {numbers_.signed_number(number(item.required("x")), "x"),
                       numbers_.signed_number(number(item.required("y")), "y")};
    }
    if (const auto cost = wide(item, "fixed_cost", &Reader::is_amount)) {
      node.fixed_cost = amount(*cost, "the fixed cost");
    }
    if (const auto modules = rule(item, "modules", &Reader::is_modules)) {
      node.fixed_cost = node.fixed_cost.value_or(0);
      if (!tree_.list(*modules).empty()) read_modules(item, node);
      if (!node.modules.empty() && !item.peek("capacity")) node.capacity = 0;
    }
    if (const auto capacity = wide(item, "capacity", &Reader::is_amount)) {
      node.capacity = amount(*capacity, "the capacity");
    }
    if (rule(item, "status", &Reader::is_status)) {
      const std::optional<int> status = choice(item, "status", kStatusNames);
      if (!status) refuse_other_choice(item, "status", kStatusNames);
      node.status = static_cast<ArcStatus>(status.value_or(0));
      node.fixed_cost = node.fixed_cost.value_or(0);
    }
    node.single_source = flag(item, "single_source");
    if (const auto open = label(item, "open_today", &Reader::is_flag);
        open && tree_.spot(*open) == "true")
      data_.open_today.push_back(static_cast<int>(names_.nodes().size()));
    foreign_.judge_leftovers(item, KeyOwner::kNode);
    names_.add(source_, tree_.spot(named), std::move(node));
  }

  void read_arc(JsonObject item) {
    data_.ids.arcs.push_back(id(item));
    Arc arc{end_of_arc(item.required("from")), end_of_arc(item.required("to")),
            amount(item.required("unit_cost"), "the unit cost"),
            ceiling(item.required("capacity"), "the capacity"),
            amount(item.required("fixed_cost"), "the fixed cost")};
    arc.direction = direction(item);
    if (const auto status = choice(item, "status", kStatusNames)) {
      arc.status = static_cast<ArcStatus>(*status);
    } else {
      refuse_other_choice(item, "status", kStatusNames);
    }
    wide(item, "existing_capacity", &Reader::is_amount);
    if (const auto existing = item.peek("existing_capacity"); existing && version_ != 1) {
      arc.existing_capacity = ceiling(*existing, "the existing capacity");
    }
    read_modules(item, arc);
    if (const auto distance = label(item, "distance", &Reader::is_amount)) {
      data_.distances.resize(data_.arcs.size());
      data_.distances.push_back(parse_numeral(tree_.spot(*distance)).with_point);
    }
    if (const auto parts = label(item, "node_cost", &Reader::is_node_cost)) {
      data_.node_costs.resize(data_.arcs.size() + 1);
      for (const Value part : items_of(*parts))
        data_.node_costs.back().push_back(parse_numeral(tree_.spot(part)).with_point.value_or(0));
    }
    if (const std::optional<Value> exceptions = item.given("by_commodity")) {
      for (const Value exception : tree_.list(*exceptions)) read_terms({tree_, exception});
    }
    foreign_.judge_leftovers(item, KeyOwner::kArc);
    data_.arcs.push_back(std::move(arc));
  }

  Direction direction(JsonObject& arc) const {
    if (const auto own = choice(arc, "direction", kDirectionNames)) {
      return static_cast<Direction>(*own);
    }
    if (const auto marked = foreign_.take_direction(arc)) return *marked;
    refuse_other_choice(arc, "direction", kDirectionNames);
    return usual_direction_;
  }

  template <class Buyer>
  void read_modules(JsonObject& item, Buyer& buyer) {
    if (const auto modules = wide(item, "modules", &Reader::is_list_of_objects)) {
      for (const Value value : tree_.list(*modules)) {
        JsonObject module(tree_, value);
        buyer.modules.push_back({ceiling(module.required("capacity"), "the capacity of a module"),
                                 amount(module.required("cost"), "the cost of a module")});
        foreign_.judge_leftovers(module, KeyOwner::kPart);
      }
    }
    const std::optional<Value> most = wide(item, "max_modules", &Reader::is_amount);
    if (!most) return;
    buyer.max_modules = count(*most, "max_modules");
    if (!buyer.modules.empty()) return;
    source_.note(notices_, tree_.spot(*most),
                 {"json.idle_max_modules", "ignored \"max_modules\" on an arc with no modules"});
  }

  void read_terms(JsonObject item) {
    const std::string_view spot = number(item.required("commodity"));
    Terms terms{static_cast<int>(data_.arcs.size()),
                numbers_.ordinal(spot, "commodity", commodity_count_)};
    terms.spot = spot;
    if (const auto cost = item.given("unit_cost")) terms.unit_cost = amount(*cost, "the unit cost");
    if (const auto limit = item.given("limit")) terms.limit = amount(*limit, "the limit");
    foreign_.judge_leftovers(item, KeyOwner::kPart);
    terms_.push_back(terms);
  }

  void read_commodity(JsonObject item) {
    data_.ids.commodities.push_back(id(item));
    Commodity commodity;
    const bool has_sources = wide(item, "sources", &Reader::is_list_of_objects).has_value();
    if (wide(item, "sinks", &Reader::is_list_of_objects) || has_sources) {
      for (const char* key : {"origin", "destination", "demand"}) {
        const std::optional<Value> surplus = item.given(key);
        if (!surplus) continue;
        tree_.refuse(*surplus,
                     {"json.both_kinds", "a commodity with \"sources\" and \"sinks\" has no {0}",
                      cited(key)});
      }
      commodity.sources = terminals(item.required("sources"), nullptr);
      commodity.sinks = terminals(item.required("sinks"), &commodity.sink_penalties);
    } else {
      commodity = {node(item.required("origin")), node(item.required("destination")),
                   amount(item.required("demand"), "the demand")};
    }
    if (const auto penalty = wide(item, "penalty", &Reader::is_amount)) {
      commodity.penalty = amount(*penalty, "the penalty");
    }
    commodity.single_path = flag(item, "single_path");
    if (commodity.single_path && commodity.has_terminals()) {
      tree_.refuse(item.required("single_path"),
                   {"instance.single_path",
                    "a single path needs one origin and one destination, not sources and sinks"});
    }
    foreign_.judge_leftovers(item, KeyOwner::kCommodity);
    data_.commodities.push_back(std::move(commodity));
  }

  void read_limit(JsonObject item) {
    DesignLimit limit;
    limit.covers_all = !read_members(item, limit);
    if (const auto least = item.given("min_open")) limit.min_open = count(*least, "min_open");
    if (const auto most = item.given("max_open")) limit.max_open = count(*most, "max_open");
    if (const auto cost = item.given("max_cost")) limit.max_cost = amount(*cost, "max_cost");
    foreign_.judge_leftovers(item, KeyOwner::kLimit);
    data_.design_limits.push_back(std::move(limit));
  }

  void read_failures(Value failures) {
    if (says(failures, kEachArc)) {
      data_.failures = each_arc_fails(static_cast<int>(data_.arcs.size()));
      return;
    }
    tree_.expect(failures, Kind::kArray, "a list, or \"each-arc\"");
    for (const Value value : tree_.list(failures)) {
      JsonObject item(tree_, value);
      read_members(item, data_.failures.emplace_back());
      foreign_.judge_leftovers(item, KeyOwner::kFailure);
    }
  }

  /// Of a limit or a failure. Says whether it has either list.
  template <class Rule>
  bool read_members(JsonObject& item, Rule& rule) {
    if (const auto named = item.given("name")) rule.name = name(*named);
    const std::optional<Value> arcs = item.given("arcs");
    const std::optional<Value> nodes = item.given("nodes");
    for (const Value arc : arcs ? tree_.list(*arcs) : std::vector<Value>{})
      rule.arcs.push_back(numbers_.ordinal(number(arc), "arc", data_.arcs.size()));
    for (const Value each : nodes ? tree_.list(*nodes) : std::vector<Value>{})
      rule.nodes.push_back(node(each));
    return arcs || nodes;
  }

  /// Sinks come with a place for their `penalties`.
  std::vector<Terminal> terminals(Value list, std::map<int, double>* penalties) {
    const bool may_be_unlimited = penalties == nullptr;
    std::vector<Terminal> ends;
    std::map<int, std::optional<double>> stated;
    for (const Value value : tree_.list(list)) {
      JsonObject end(tree_, value);
      const Value size = end.required("amount");
      ends.push_back({node(end.required("node")),
                      may_be_unlimited ? ceiling(size, "the amount") : amount(size, "the amount")});
      const auto own =
          penalties != nullptr ? rule(end, "penalty", &Reader::is_amount) : std::nullopt;
      const auto penalty = own ? std::optional(amount(*own, "the penalty")) : std::nullopt;
      if (stated.emplace(ends.back().node, penalty).first->second != penalty) {
        tree_.refuse(own.value_or(value),
                     {"supply.penalties", "this sink is listed before with another penalty"});
      }
      if (penalty) penalties->emplace(ends.back().node, *penalty);
      foreign_.judge_leftovers(end, KeyOwner::kPart);
    }
    if (ends.empty()) {
      tree_.refuse(list, {"json.no_terminal", "a commodity needs a source and a sink at least"});
    }
    return ends;
  }

  const Source& source_;
  Notices& notices_;
  JsonTree tree_;
  NumberReader numbers_;
  ForeignKeys foreign_;
  NodeNames names_;
  std::int64_t version_ = 0;  // Where the file does not say.
  bool lists_nodes_ = false;
  std::vector<Value> first_mentions_;
  Direction usual_direction_ = Direction::kOneWay;
  std::size_t commodity_count_ = 0;
  InstanceData data_;
  std::vector<Terms> terms_;
};

}  // namespace

InstanceData read_instance_json(const Source& source, const ReadOptions& options,
                                Notices& notices) {
  return Reader(source, options, notices).read();
}

}  // namespace capscale
