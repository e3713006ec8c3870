// The workbooks of examples/templates, which the build puts into the program.
#pragma once

#include <string>
#include <vector>

namespace capscale {

std::vector<std::string> template_names();
/// `name` is one of those.
std::string template_bytes(const std::string& name);

}  // namespace capscale
