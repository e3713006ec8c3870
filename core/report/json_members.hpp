// JSON written straight into text, and the members that an overview and its GeoJSON share.
#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "formats/json/json_tree.hpp"
#include "model/number_text.hpp"
#include "report/overview.hpp"

namespace capscale {

class JsonMembers {
 public:
  JsonMembers& json(const char* key, const std::string& value) {
    text_.append(text_.empty() ? "\"" : ",\"").append(key).append("\":").append(value);
    return *this;
  }
  /// None, and what is not finite, are null.
  JsonMembers& number(const char* key, std::optional<double> value) {
    return json(key, value && std::isfinite(*value) ? exact_text(*value) : "null");
  }
  JsonMembers& flag(const char* key, bool value) { return json(key, value ? "true" : "false"); }
  JsonMembers& text(const char* key, const std::string& value) {
    return json(key, json_quoted(value));
  }
  /// Those of the text of an object, which has no space around its braces.
  JsonMembers& members_of(const std::string& object) {
    if (object.size() > 2)
      text_.append(text_.empty() ? "" : ",").append(object, 1, object.size() - 2);
    return *this;
  }
  std::string object() const { return '{' + text_ + '}'; }

 private:
  std::string text_;
};

class JsonItems {
 public:
  void add_json(const std::string& item) { text_.append(text_.empty() ? "" : ",") += item; }
  void add(const JsonMembers& item) { add_json(item.object()); }
  std::string list() const { return '[' + text_ + ']'; }

 private:
  std::string text_;
};

inline JsonMembers with_node(JsonMembers members, const Instance& instance, int node) {
  return members.number("node", node + 1).text("name", instance.node(node).name);
}

inline JsonMembers with_site(JsonMembers members, const SiteUse& site) {
  return members.flag("open", site.open)
      .number("load", site.load)
      .number("capacity", site.capacity)
      .number("utilisation", site.utilisation)
      .number("cost", site.cost)
      .number("customers", site.customers);
}

inline JsonMembers with_link(JsonMembers members, const LinkUse& link) {
  return members.number("arc", link.arc + 1)
      .flag("built", link.built)
      .number("load", link.load)
      .number("backward_load", link.backward_load)
      .number("capacity", link.capacity)
      .number("utilisation", link.utilisation)
      .number("building_cost", link.building_cost)
      .number("flow_cost", link.flow_cost)
      .number("node_cost", link.node_cost)
      .number("peak_load", link.peak_load);
}

}  // namespace capscale
