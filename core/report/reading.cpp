#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"
#include "report/claim.hpp"
#include "report/report.hpp"

namespace capscale {
namespace {

using Json = nlohmann::json;

/// A result with its instance inside is six deep.
constexpr int kMaxDepth = 64;
/// An index past this is in no instance, and stands for all larger ones.
constexpr double kLargestIndex = 2e9;

/// Before parsing, since each level of nesting costs the parser a hundred times its one byte.
void check_depth(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (letter == '"') quoted = !quoted;
    if (quoted && letter == '\\') ++i;
    if (quoted) continue;
    if (letter == ']' || letter == '}') --depth;
    if ((letter == '[' || letter == '{') && ++depth > kMaxDepth) {
      throw InputError("the result is nested past the limit of " + std::to_string(kMaxDepth));
    }
  }
}

Json parsed(std::string_view text) {
  if (text.size() > kMaxFileBytes) {
    throw InputError("the result is over the limit of " + std::to_string(kMaxFileBytes >> 20U) +
                     " MB");
  }
  check_depth(text);
  try {
    return Json::parse(text.data(), text.data() + text.size());
  } catch (const Json::parse_error& error) {
    const std::string_view before = text.substr(0, error.byte - 1);
    const auto line = 1 + std::count(before.begin(), before.end(), '\n');
    throw InputError("the result is not JSON: it breaks off at line " + std::to_string(line));
  } catch (const Json::out_of_range&) {
    throw InputError("the result holds a number that is too large");
  }
}

[[noreturn]] void refuse(const std::string& what, const char* expected) {
  throw InputError("in the result, " + what + " must be " + expected);
}

/// Null where there is no such member.
const Json& member(const Json& object, const char* name) {
  static const Json absent;
  const auto found = object.find(name);
  return found == object.end() ? absent : *found;
}

std::optional<double> number_in(const Json& object, const char* name) {
  const Json& value = member(object, name);
  if (value.is_null()) return std::nullopt;
  if (!value.is_number()) refuse(name, "a number");
  return value.get<double>();
}

std::optional<std::string> text_in(const Json& object, const char* name) {
  const Json& value = member(object, name);
  if (value.is_null()) return std::nullopt;
  if (!value.is_string()) refuse(name, "a string");
  return value.get<std::string>();
}

/// Null counts as the empty list.
const Json& list_in(const Json& object, const char* name) {
  const Json& value = member(object, name);
  if (!value.is_null() && !value.is_array()) refuse(name, "a list");
  return value;
}

bool is_whole(const Json& value) {
  return value.is_number() && std::trunc(value.get<double>()) == value.get<double>();
}

int index_of(const Json& value, const char* what) {
  if (!is_whole(value)) refuse(what, "a whole number");
  return static_cast<int>(std::clamp(value.get<double>(), -kLargestIndex, kLargestIndex)) - 1;
}

void read_design(const Json& object, Claim& claim) {
  for (const Json& arc : list_in(object, "open_arcs")) {
    claim.open_arcs.push_back(index_of(arc, "each of open_arcs"));
  }
  for (const Json& flow : list_in(object, "flows")) {
    const std::optional<double> amount = number_in(flow, "amount");
    if (!amount) refuse("each of flows", "an object with a commodity, an arc and an amount");
    claim.flows.push_back({index_of(member(flow, "commodity"), "a flow's commodity"),
                           index_of(member(flow, "arc"), "a flow's arc"), *amount});
  }
}

ClaimedBounds bounds_in(const Json& object) {
  return {number_in(object, "lower_bound"), number_in(object, "upper_bound")};
}

void check_is_result(const Json& object) {
  if (!object.is_object()) throw InputError("this is no result: a result is a JSON object");
  const std::optional<std::string> format = text_in(object, "format");
  if (format && *format != kResultFormat) {
    throw InputError("this is no result: its format is not \"capscale-result\"");
  }
  const std::optional<double> version = format ? number_in(object, "version") : std::nullopt;
  if (version && *version != kResultVersion) {
    throw InputError("the result is of version " + readable_text(*version) +
                     ", which this capscale cannot read; a newer one may");
  }
  for (const char* name : {"open_arcs", "flows", "upper_bound"}) {
    if (!object.contains(name))
      throw InputError(std::string("this is no result: it lacks ") + name);
  }
}

}  // namespace

Claim read_claim(std::string_view result_json) {
  const Json object = parsed(result_json);
  check_is_result(object);
  Claim claim{.instance_hash = text_in(object, "instance_hash"),
              .status = text_in(object, "status"),
              .gap = number_in(object, "gap"),
              .states_gap = object.contains("gap"),
              .bounds = bounds_in(object)};
  read_design(object, claim);
  // Another tool may mean a count by this name.
  if (const Json& rows = member(object, "iterations"); rows.is_array()) {
    for (const Json& row : rows) claim.iterations.push_back(bounds_in(row));
  }
  return claim;
}

Design design_from_json(const Instance& instance, std::string_view open_arcs) {
  Design design(instance.arc_count());
  for (const Json& arc : parsed(open_arcs)) {
    const double number = is_whole(arc) ? arc.get<double>() : 0;
    if (number < 1 || number > instance.arc_count()) {
      throw InputError("openArcs must hold whole numbers from 1 to " +
                       std::to_string(instance.arc_count()) +
                       (arc.is_number() ? ", not " + readable_text(arc.get<double>()) : ""));
    }
    design[static_cast<std::size_t>(number) - 1] = 1;
  }
  return design;
}

std::optional<Solution> solution_from_json(const Instance& instance, std::string_view json) {
  Claim claim;
  read_design(parsed(json), claim);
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
