#include "cli/templates.hpp"

#include <map>
#include <string_view>

namespace capscale {
namespace {

std::map<std::string, std::string_view> embedded_templates() {
  return {
#include "templates.inc"  // See ../CMakeLists.txt.
  };
}

}  // namespace

std::vector<std::string> template_names() {
  std::vector<std::string> names;
  for (const auto& [name, bytes] : embedded_templates()) names.push_back(name);
  return names;
}

std::string template_bytes(const std::string& name) {
  return std::string(embedded_templates().at(name));
}

}  // namespace capscale
