// The nodes of a file that knows them by name.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/text/source.hpp"
#include "model/instance.hpp"

namespace capscale {

class NodeNames {
 public:
  /// Refuses a name that is empty, taken or has control characters, and a node past the limit.
  int add(const Source& source, std::string_view spot, Node node);
  /// Accents may be composed or not.
  std::optional<int> find(std::string_view name) const;
  /// Refuses an unknown name, and suggests the nearest. `why` says where names come from.
  int index_of(const Source& source, std::string_view spot, std::string_view name,
               const Message& why) const;
  /// Another node whose name is a slip of the pen or a word away.
  std::optional<int> nearest(std::string_view name) const;

  const std::vector<Node>& nodes() const { return nodes_; }

 private:
  std::vector<Node> nodes_;
  std::map<std::string, int, std::less<>> indices_;
  std::map<std::string, int, std::less<>> by_composed_;  // The names that have loose accents.
};

/// The first two nodes whose names differ only in case, width, spacing, a closing full stop,
/// leading zeros or the way their accents are encoded.
std::optional<std::pair<int, int>> first_twins(const std::vector<Node>& nodes);

}  // namespace capscale
