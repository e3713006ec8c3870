// The XML of a workbook's parts, read one element at a time so that a long part never becomes one
// tree.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "formats/text/xml_tree.hpp"

namespace capscale {

using ElementVisitor = std::function<void(const XmlElement&)>;

/// The text of the first element of this name in `within`, a view into the part. Empty if none.
std::string_view first_element(const Source& part, std::string_view within, std::string_view name);

void for_each_element(const Source& part, std::string_view within, std::string_view name,
                      const ElementVisitor& visit);
inline void for_each_element(const Source& part, std::string_view name,
                             const ElementVisitor& visit) {
  for_each_element(part, part.text, name, visit);
}

/// Empty where it is absent.
std::string attribute_of(const XmlElement& element, std::string_view name);
bool is_set(const XmlElement& element, std::string_view flag);

/// An element's own text, on one line and with escapes such as "_x0142_" decoded.
std::string text_of(const XmlElement& element);
/// The same of a shared or an inline string, without its phonetic guide.
std::string string_in(const XmlElement& element);

}  // namespace capscale
