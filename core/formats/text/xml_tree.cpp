#include "formats/text/xml_tree.hpp"

#include <algorithm>
#include <string>

#include "formats/text/characters.hpp"

#ifdef CAPSCALE_HAS_RAPIDXML
// Its default of 64 KB is too much for a tree that holds one row.
#define RAPIDXML_STATIC_POOL_SIZE 4096
#include <rapidxml/rapidxml.hpp>
#endif

namespace capscale {

#ifdef CAPSCALE_HAS_RAPIDXML
namespace {

using RawNode = rapidxml::xml_node<>;

/// The library recurses, so the depth is checked before it starts.
constexpr int kDeepest = 64;
constexpr std::string_view kBlanks = " \t\r\n";

void skip_past(std::string_view& rest, std::string_view mark) {
  const std::size_t at = rest.find(mark);
  rest.remove_prefix(at == std::string_view::npos ? rest.size() : at + mark.size());
}

void skip_to_any(std::string_view& rest, std::string_view marks) {
  // Unlike the member of that name, this makes no call for each character.
  const auto found = std::find_first_of(rest.begin(), rest.end(), marks.begin(), marks.end());
  rest.remove_prefix(found - rest.begin());
}

/// Takes a start tag off `rest`, and says whether its element stays open.
bool take_start_tag(std::string_view& rest) {
  skip_to_any(rest, " \t\r\n/>");
  for (skip_to_any(rest, "=/>"); rest.starts_with('='); skip_to_any(rest, "=/>")) {
    rest.remove_prefix(std::min(rest.find_first_not_of(kBlanks, 1), rest.size()));
    if (rest.empty()) break;
    const std::string_view quote = rest.substr(0, 1);
    rest.remove_prefix(1);
    skip_past(rest, quote);
  }
  return !rest.starts_with('/');
}

void check_outline(const Source& source, std::string_view rest) {
  int depth = 0;
  for (skip_past(rest, "<"); !rest.empty(); skip_past(rest, "<")) {
    if (rest.starts_with("!--")) {
      rest.remove_prefix(3);
      skip_past(rest, "-->");
    } else if (rest.starts_with("![CDATA[")) {
      skip_past(rest, "]]>");
    } else if (rest.starts_with('?')) {
      rest.remove_prefix(1);
      skip_past(rest, "?>");
    } else if (rest.starts_with('!')) {
      source.refuse(rest, {"xml.doctype", "a document type and its entities are not read"});
    } else if (rest.starts_with('/')) {
      depth = std::max(depth - 1, 0);
    } else if (const std::string_view tag = rest; take_start_tag(rest) && ++depth > kDeepest) {
      source.refuse(tag,
                    {"xml.too_deep", "the XML is nested past the limit of {0} levels", kDeepest});
    }
  }
}

std::string_view local_name(const rapidxml::xml_base<>& named) {
  const std::string_view name(named.name(), named.name_size());
  // Names are too short for a call of memchr to pay.
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (name[at] == ':') return name.substr(at + 1);
  }
  return name;
}

const RawNode& node_at(const void* node) { return *static_cast<const RawNode*>(node); }

const RawNode* element_from(const RawNode* node) {
  while (node != nullptr && node->type() != rapidxml::node_element) node = node->next_sibling();
  return node;
}

}  // namespace

struct XmlTree::Document {
  std::string text;  // Entities are resolved in place, and each value keeps its offset.
  rapidxml::xml_document<> nodes;
};

XmlTree::XmlTree(const Source& source, std::string_view part)
    : part_(part), document_(std::make_unique<Document>()) {
  check_outline(source, part);
  document_->text = part;
  try {
    constexpr int kFlags =
        rapidxml::parse_no_string_terminators | rapidxml::parse_validate_closing_tags;
    document_->nodes.parse<kFlags>(document_->text.data());
  } catch (const rapidxml::parse_error& error) {
    // NOLINTNEXTLINE(bugprone-string-constructor): a place in the text, which has no length.
    const std::string_view spot = in_source(std::string_view(error.where<char>()).substr(0, 0));
    if (spot.data() == part.data() + part.size()) {
      source.refuse(source.end(),
                    {"xml.cut_off", "the XML ends too soon; the file may be cut off"});
    }
    source.refuse(spot, {"xml.invalid", "this is not valid XML: {0}", error.what()});
  }
  const RawNode* first = element_from(document_->nodes.first_node());
  if (first == nullptr) source.refuse({"xml.no_element", "the XML has no element"});
  if (const RawNode* second = element_from(first->next_sibling())) {
    source.refuse(XmlElement(*this, second).spot(),
                  {"xml.two_roots", "a second XML document starts here; give each its own file"});
  }
}

XmlElement XmlTree::root() const { return {*this, element_from(document_->nodes.first_node())}; }

std::string_view XmlTree::in_source(std::string_view parsed) const {
  const auto offset = static_cast<std::size_t>(parsed.data() - document_->text.data());
  return part_.substr(std::min(offset, part_.size()), parsed.size());
}

std::string_view XmlElement::name() const { return local_name(node_at(node_)); }

std::string_view XmlElement::spot() const { return tree_->in_source(name()); }

std::string_view XmlElement::text() const {
  for (const RawNode* node = node_at(node_).first_node(); node != nullptr;
       node = node->next_sibling()) {
    if (node->type() != rapidxml::node_element) return {node->value(), node->value_size()};
  }
  // The library drops a text that is all blanks.
  const std::string_view part = tree_->part_;
  std::string_view rest = part.substr(static_cast<std::size_t>(spot().data() - part.data()));
  if (!take_start_tag(rest) || node_at(node_).first_node() != nullptr) return name().substr(0, 0);
  skip_past(rest, ">");
  return std::string_view(tree_->document_->text)
      .substr(part.size() - rest.size(), rest.find_first_not_of(kBlanks));
}

std::string_view XmlElement::word() const { return trimmed(tree_->in_source(text())); }

std::optional<std::string_view> XmlElement::attribute(std::string_view name) const {
  for (const auto* attribute = node_at(node_).first_attribute(); attribute != nullptr;
       attribute = attribute->next_attribute()) {
    if (local_name(*attribute) != name) continue;
    return std::string_view(attribute->value(), attribute->value_size());
  }
  return std::nullopt;
}

std::optional<XmlElement> XmlElement::child(std::string_view name) const {
  for (const RawNode* node = element_from(node_at(node_).first_node()); node != nullptr;
       node = element_from(node->next_sibling())) {
    if (local_name(*node) == name) return XmlElement(*tree_, node);
  }
  return std::nullopt;
}

std::vector<XmlElement> XmlElement::children() const {
  std::vector<XmlElement> found;
  for (const RawNode* node = element_from(node_at(node_).first_node()); node != nullptr;
       node = element_from(node->next_sibling())) {
    found.push_back({*tree_, node});
  }
  return found;
}

#else  // No tree can be made, so no element is ever asked anything.

struct XmlTree::Document {};

XmlTree::XmlTree(const Source& source, std::string_view /*part*/) {
  source.refuse({"xml.not_built",
                 "this build reads no XML: install RapidXML (on Debian, librapidxml-dev) and build "
                 "capscale again"});
}

XmlElement XmlTree::root() const { return {*this, nullptr}; }
std::string_view XmlElement::name() const { return {}; }
std::string_view XmlElement::spot() const { return {}; }
std::string_view XmlElement::text() const { return {}; }
std::string_view XmlElement::word() const { return {}; }
std::optional<std::string_view> XmlElement::attribute(std::string_view) const { return {}; }
std::optional<XmlElement> XmlElement::child(std::string_view) const { return {}; }
std::vector<XmlElement> XmlElement::children() const { return {}; }

#endif

XmlTree::~XmlTree() = default;

}  // namespace capscale
