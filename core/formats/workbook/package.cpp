#include "formats/workbook/package.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/workbook/elements.hpp"

namespace capscale {
namespace {

/// With its closing slash; empty at the root.
std::string folder_of(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));  // npos + 1 is 0.
}

std::string resolved(std::string folder, std::string_view target) {
  if (target.find_first_of("/\\") == 0) folder.clear();
  for (std::size_t end = 0; (end = target.find_first_of("/\\")) != std::string_view::npos;) {
    const std::string_view step = target.substr(0, end);
    if (step == "..") {
      folder = folder_of(folder.substr(0, folder.size() - 1));
    } else if (!step.empty() && step != ".") {
      folder.append(step) += '/';
    }
    target.remove_prefix(end + 1);
  }
  return folder.append(target);
}

}  // namespace

std::optional<Source> Package::part(std::string_view path) {
  std::optional<InputFile> member = archive_.unpack(path);
  if (!member) return std::nullopt;
  if (first_invalid_byte(member->bytes) == std::string::npos &&
      member->bytes.find('\0') == std::string::npos) {
    return Source{member->name, std::move(member->bytes)};
  }
  Notices guesses;
  Source text = decoded(*member, decoder_, guesses);
  // A part is in UTF-8 or UTF-16, and neither needs a guess.
  if (!guesses.empty()) archive_.refuse_damaged();
  return text;
}

Source Package::needed_part(std::string_view path) {
  std::optional<Source> found = part(path);
  if (!found) {
    Source{file_.name}.refuse(
        {"sheet.no_part", "this workbook lacks its part {0}; save it again", cited(path)});
  }
  return std::move(*found);
}

Package::Paths Package::related_to(const std::string& path) {
  const std::string folder = folder_of(path);
  const std::string list = folder + "_rels/" + path.substr(folder.size()) + ".rels";
  Paths paths;
  const std::optional<Source> relationships = path.empty() ? part(list) : needed_part(list);
  if (!relationships) return paths;
  for_each_element(*relationships, "Relationship", [&](const XmlElement& each) {
    const std::string type = attribute_of(each, "Type");
    paths[attribute_of(each, "Id")] = paths[type.substr(type.rfind('/') + 1)] =
        resolved(folder, attribute_of(each, "Target"));
  });
  return paths;
}

}  // namespace capscale
