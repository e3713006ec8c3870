// SNDlib's XML syntax.
#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <set>
#include <utility>

#include "formats/sndlib/contents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/number_reader.hpp"
#include "formats/text/xml_tree.hpp"

namespace capscale {
namespace {

class XmlReader {
 public:
  XmlReader(const Source& source, Notices& notices)
      : source_(source), notices_(notices), tree_(source), numbers_(source, ',', notices) {}

  SndlibContents read() && {
    const XmlElement root = tree_.root();
    if (root.name() == "model") {
      contents_.is_model = true;
      for (const XmlElement& choice : root.children()) {
        contents_.choices.push_back({choice.spot(), choice.word()});
      }
    } else if (root.name() == "network") {
      read_network(root);
    } else {
      source_.refuse(root.spot(),
                     {"sndlib.other_root", "expected an SNDlib network or model, found {0}",
                      cited(root.name())});
    }
    return std::move(contents_);
  }

 private:
  /// Notes the children that are not `known`, and refuses a second of one that is.
  void check_children(const XmlElement& parent, std::initializer_list<std::string_view> known) {
    std::set<std::string_view> seen;
    for (const XmlElement& child : parent.children()) {
      if (std::find(known.begin(), known.end(), child.name()) == known.end()) {
        note_ignored(child);
      } else if (!seen.insert(child.name()).second) {
        source_.refuse(child.spot(), {"sndlib.twice", "{0} appears twice", cited(child.name())});
      }
    }
  }

  void note_ignored(const XmlElement& element) {
    if (!ignored_.insert(element.name()).second) return;
    source_.note(notices_, element.spot(),
                 {"sndlib.ignored", "ignored {0}", cited(element.name())});
  }

  std::vector<XmlElement> items(const XmlElement& list, std::string_view name) {
    std::vector<XmlElement> found;
    for (const XmlElement& child : list.children()) {
      if (child.name() == name) {
        found.push_back(child);
      } else {
        note_ignored(child);
      }
    }
    return found;
  }

  XmlElement required(const XmlElement& parent, std::string_view name) const {
    if (const std::optional<XmlElement> child = parent.child(name)) return *child;
    source_.refuse(parent.spot(), {"sndlib.no_child", "this element lacks {0}", cited(name)});
  }

  double amount_or(double absent, const XmlElement& parent, std::string_view name,
                   std::string_view what) {
    const std::optional<XmlElement> child = parent.child(name);
    return child ? numbers_.amount(child->word(), what) : absent;
  }

  int node(const XmlElement& parent, std::string_view name) const {
    const XmlElement end = required(parent, name);
    return contents_.nodes.index_of(source_, end.word(), trimmed(end.text()),
                                    term("it is not among the nodes"));
  }

  static std::string id(const XmlElement& element) {
    return std::string(trimmed(element.attribute("id").value_or("")));
  }

  void read_network(const XmlElement& root) {
    check_children(root, {"meta", "networkStructure", "demands"});
    const XmlElement structure = required(root, "networkStructure");
    check_children(structure, {"nodes", "links"});
    const XmlElement node_list = required(structure, "nodes");
    contents_.geographic = node_list.attribute("coordinatesType") == "geographical";
    const std::vector<XmlElement> nodes = items(node_list, "node");
    const std::vector<XmlElement> links = items(required(structure, "links"), "link");
    const std::vector<XmlElement> demands = items(required(root, "demands"), "demand");
    source_.check_counts(root.spot(), std::ssize(nodes), std::ssize(links), std::ssize(demands));
    for (const XmlElement& node : nodes) read_node(node);
    for (const XmlElement& link : links) read_link(link);
    for (const XmlElement& demand : demands) read_demand(demand);
  }

  void read_node(const XmlElement& element) {
    check_children(element, {"coordinates"});
    Node node{id(element)};
    if (const std::optional<XmlElement> at = element.child("coordinates")) {
      node.position = {numbers_.signed_number(required(*at, "x").word(), "x"),
                       numbers_.signed_number(required(*at, "y").word(), "y")};
    }
    contents_.nodes.add(source_, element.spot(), std::move(node));
  }

  Module module(const XmlElement& element) {
    check_children(element, {"capacity", "cost"});
    return {numbers_.ceiling(required(element, "capacity").word(), "the capacity of a module"),
            numbers_.amount(required(element, "cost").word(), "the cost of a module")};
  }

  void read_link(const XmlElement& element) {
    check_children(element, {"source", "target", "routingCost", "setupCost", "preInstalledModule",
                             "additionalModules"});
    SndlibLink link{node(element, "source"), node(element, "target")};
    link.routing_cost = amount_or(0, element, "routingCost", "the routing cost");
    link.setup_cost = amount_or(0, element, "setupCost", "the setup cost");
    if (const std::optional<XmlElement> installed = element.child("preInstalledModule")) {
      const auto [capacity, cost] = module(*installed);
      link.installed_capacity = capacity;
      link.installed_cost = cost;
    }
    if (const std::optional<XmlElement> list = element.child("additionalModules")) {
      for (const XmlElement& each : items(*list, "addModule")) link.modules.push_back(module(each));
    }
    contents_.links.push_back(std::move(link));
    contents_.ids.arcs.push_back(id(element));
  }

  void read_demand(const XmlElement& element) {
    check_children(element, {"source", "target", "routingUnit", "demandValue", "maxPathLength",
                             "admissiblePaths"});
    const double value = numbers_.amount(required(element, "demandValue").word(), "the demand");
    contents_.demands.push_back({node(element, "source"), node(element, "target"),
                                 amount_or(1, element, "routingUnit", "the routing unit") * value});
    contents_.ids.commodities.push_back(id(element));
  }

  const Source& source_;
  Notices& notices_;
  XmlTree tree_;
  NumberReader numbers_;
  SndlibContents contents_;
  std::set<std::string_view> ignored_;
};

}  // namespace

bool is_xml_sndlib(const Source& source) {
  std::string_view rest = source.text;
  std::string_view first;
  while (first.empty() && !rest.empty()) first = trimmed(take_line(rest));
  const std::string_view head = std::string_view(source.text).substr(0, 8192);
  const auto has = [&](std::string_view mark) { return head.find(mark) != std::string_view::npos; };
  return first.starts_with('<') && !has("<html") &&
         (has("\"http://sndlib.zib.de/") || has("networkStructure>") || has("linkModel>"));
}

SndlibContents read_xml_sndlib(const Source& source, Notices& notices) {
  return XmlReader(source, notices).read();
}

}  // namespace capscale
