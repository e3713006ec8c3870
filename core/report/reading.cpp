#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/json/json_tree.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/text/numeral.hpp"
#include "report/claim.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

using Kind = JsonTree::Kind;
using Value = JsonTree::Value;

/// An index past this is in no instance, and stands for all larger ones.
constexpr double kLargestIndex = 2e9;

class ClaimReader {
 public:
  explicit ClaimReader(Source source) : source_(std::move(source)), tree_(source_) {}

  Claim result() const {
    check_is_result();
    Claim claim = design();
    claim.instance_hash = text_in(kRoot, "instance_hash");
    claim.status = text_in(kRoot, "status");
    claim.gap = number_in(kRoot, "gap");
    claim.states_gap = member(kRoot, "gap").has_value();
    claim.bounds = bounds_in(kRoot);
    // Another tool may mean something else by this name.
    const std::optional<Value> rows = member(kRoot, "iterations");
    if (!rows || tree_.kind(*rows) != Kind::kArray) return claim;
    for (const Value row : tree_.children(*rows)) {
      if (tree_.kind(row) == Kind::kObject) claim.iterations.push_back(bounds_in(row));
    }
    return claim;
  }

  Claim design() const {
    Claim claim;
    for (const Value arc : list_in(kRoot, "open_arcs")) claim.open_arcs.push_back(index(arc));
    for (const Value flow : list_in(kRoot, "flows")) {
      claim.flows.push_back({index(required(flow, "commodity")), index(required(flow, "arc")),
                             number(required(flow, "amount"))});
    }
    return claim;
  }

  Design arc_list(int arc_count) const {
    Design open(arc_count);
    expect(kRoot, Kind::kArray, "a list");
    for (const Value arc : tree_.children(kRoot)) {
      const int a = index(arc);
      if (a < 0 || a >= arc_count) refuse(arc, "an arc from 1 to " + std::to_string(arc_count));
      open[a] = 1;
    }
    return open;
  }

 private:
  static constexpr Value kRoot = JsonTree::kRoot;

  [[noreturn]] void refuse(Value value, const std::string& wanted) const {
    source_.refuse(tree_.spot(value), "expected " + wanted + ", found " + cited(tree_.spot(value)));
  }

  void expect(Value value, Kind kind, const char* wanted) const {
    if (tree_.kind(value) != kind) refuse(value, wanted);
  }

  /// A key that comes twice is refused: another reader might take the other value.
  std::optional<Value> member(Value object, std::string_view name) const {
    expect(object, Kind::kObject, "an object");
    std::optional<Value> found;
    for (const Value key : tree_.children(object)) {
      if (tree_.string(key) != name) continue;
      if (found) source_.refuse(tree_.spot(key), "the key " + cited(name) + " appears twice");
      found = key + 1;
    }
    return found;
  }

  Value required(Value object, std::string_view name) const {
    const std::optional<Value> value = member(object, name);
    if (!value) source_.refuse(tree_.spot(object), "this is no result: it lacks " + cited(name));
    return *value;
  }

  /// Null counts as absent.
  std::optional<Value> given(Value object, std::string_view name) const {
    const std::optional<Value> value = member(object, name);
    return value && tree_.kind(*value) != Kind::kNull ? value : std::nullopt;
  }

  double number(Value value) const {
    expect(value, Kind::kNumber, "a number");
    const std::optional<double> parsed = parse_numeral(tree_.spot(value)).with_point;
    if (!parsed) refuse(value, "a shorter number");
    return *parsed;
  }

  int index(Value value) const {
    const double counted_from_one = number(value);
    if (counted_from_one != std::trunc(counted_from_one)) refuse(value, "a whole number");
    return static_cast<int>(std::clamp(counted_from_one, -kLargestIndex, kLargestIndex)) - 1;
  }

  std::optional<double> number_in(Value object, std::string_view name) const {
    const std::optional<Value> value = given(object, name);
    return value ? std::optional(number(*value)) : std::nullopt;
  }

  std::optional<std::string> text_in(Value object, std::string_view name) const {
    const std::optional<Value> value = given(object, name);
    if (!value) return std::nullopt;
    expect(*value, Kind::kString, "a string");
    return tree_.string(*value);
  }

  std::vector<Value> list_in(Value object, std::string_view name) const {
    const std::optional<Value> value = given(object, name);
    if (!value) return {};
    expect(*value, Kind::kArray, "a list");
    return tree_.children(*value);
  }

  ClaimedBounds bounds_in(Value object) const {
    return {number_in(object, "lower_bound"), number_in(object, "upper_bound")};
  }

  void check_is_result() const {
    if (const std::optional<std::string> format = text_in(kRoot, "format")) {
      if (*format != kResultFormat) {
        source_.refuse("this is no result: its format is " + cited(*format));
      }
      if (number_in(kRoot, "version").value_or(kResultVersion) > kResultVersion) {
        source_.refuse("this result is of a newer version, and needs a newer capscale");
      }
    }
    for (const char* name : {"open_arcs", "flows", "upper_bound"}) required(kRoot, name);
  }

  Source source_;
  JsonTree tree_;  // Holds views into source_.
};

}  // namespace

Claim read_claim(const InputFile& result, const Decoder& decoder) {
  Notices ignored;
  return ClaimReader(decoded(result, decoder, ignored)).result();
}

Design design_from_json(const Instance& instance, std::string_view open_arcs) {
  return ClaimReader({"openArcs", std::string(open_arcs)}).arc_list(instance.arc_count());
}

std::optional<Solution> solution_from_json(const Instance& instance, std::string_view json) {
  Claim claim = ClaimReader({"peerDesigns", std::string(json)}).design();
  const auto is_arc = [&](int a) { return a >= 0 && a < instance.arc_count(); };
  Design design(instance.arc_count());
  for (const int a : claim.open_arcs) {
    if (!is_arc(a)) return std::nullopt;
    design[a] = 1;
  }
  for (const Flow& flow : claim.flows) {
    if (!is_arc(flow.arc) || flow.commodity < 0 || flow.commodity >= instance.commodity_count()) {
      return std::nullopt;
    }
  }
  return priced(instance, std::move(design), std::move(claim.flows));
}

}  // namespace capscale
