// A parsed XML document whose elements remember where they stand in the file. Only the five
// predefined entities and character references are resolved; a document type is refused.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"

namespace capscale {

class XmlTree;

/// It and the text that it gives live as long as its tree. Names have no namespace prefix.
class XmlElement {
 public:
  std::string_view name() const;
  /// The first text or CDATA directly inside.
  std::string_view text() const;
  std::optional<std::string_view> attribute(std::string_view name) const;
  std::optional<XmlElement> child(std::string_view name) const;
  std::vector<XmlElement> children() const;
  /// The element's name, as a view into the source.
  std::string_view spot() const;
  /// Its text without the blanks around it, as a view into the source: for numbers and keywords,
  /// which hold no entities.
  std::string_view word() const;

 private:
  friend class XmlTree;
  XmlElement(const XmlTree& tree, const void* node) : tree_(&tree), node_(node) {}

  const XmlTree* tree_;
  const void* node_;
};

class XmlTree {
 public:
  /// Refuses bad syntax and deep nesting.
  explicit XmlTree(const Source& source) : XmlTree(source, source.text) {}
  /// `part` is a view of one element in the source, so that a long file can be read piecemeal.
  XmlTree(const Source& source, std::string_view part);
  XmlTree(const XmlTree&) = delete;
  XmlTree& operator=(const XmlTree&) = delete;
  ~XmlTree();

  XmlElement root() const;

 private:
  friend class XmlElement;
  struct Document;

  std::string_view in_source(std::string_view parsed) const;

  std::string_view part_;
  std::unique_ptr<Document> document_;
};

}  // namespace capscale
