// Our own format, which holds everything. docs/instance.schema.json describes it.
#include "formats/format.hpp"
#include "formats/json/instance_json.hpp"
#include "formats/json/json_tree.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// A title may open with a bracket too, as in "[draft]".
bool recognises(const Source& source) {
  std::string opening;
  for (std::string_view rest = source.text; !rest.empty() && opening.size() < 2;) {
    std::string_view line = trimmed_left(take_line(rest));
    if (is_json_comment(line)) continue;
    for (; !line.empty() && opening.size() < 2; line = trimmed_left(line.substr(1))) {
      opening += line[0];
    }
  }
  return opening.starts_with('{') || opening == "[{" || opening == "[[" || opening == "[]";
}

InstanceData read(const std::vector<Source>& sources, const ReadOptions& options,
                  Notices& notices) {
  return read_instance_json(sources[0], options, notices);
}

Writing write(const Instance& instance, const WriteOptions& /*options*/) {
  return {instance_json(instance)};
}

}  // namespace

Format json_format() {
  return {
      .name = "json", .recognises = recognises, .read = read, .write = write, .holds_wide = true};
}

}  // namespace capscale
