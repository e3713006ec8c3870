#include "formats/node_names.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

std::u32string spelling(std::string_view name) {
  const std::string text = folded(composed(trimmed(name)));
  std::u32string codes;
  for (std::string_view rest = text; !rest.empty();) {
    const Character next = first_character(rest);
    codes += next.code;
    rest.remove_prefix(std::max<std::size_t>(next.size, 1));
  }
  return codes;
}

/// Whether `edits` insertions, deletions, replacements or swaps of neighbours turn one into the
/// other. With two edits at most, trying each is quicker than the table of distances.
bool within(std::u32string_view one, std::u32string_view other, int edits) {
  const auto same = std::mismatch(one.begin(), one.end(), other.begin(), other.end());
  const auto shared = static_cast<std::size_t>(same.first - one.begin());
  one.remove_prefix(shared);
  other.remove_prefix(shared);
  if (one.empty() || other.empty()) return std::ssize(one) + std::ssize(other) <= edits;
  if (edits == 0) return false;
  const bool swapped =
      one.size() > 1 && other.size() > 1 && one[0] == other[1] && one[1] == other[0];
  return (swapped && within(one.substr(2), other.substr(2), edits - 1)) ||
         within(one.substr(1), other.substr(1), edits - 1) ||
         within(one.substr(1), other, edits - 1) || within(one, other.substr(1), edits - 1);
}

/// Whether `longer` is `name` with a word before or after it, as "Copse Jct" is "Copse".
bool extends(std::u32string_view longer, std::u32string_view name) {
  if (name.size() < 3 || longer.size() <= name.size()) return false;
  const auto parts = [](char32_t code) {
    return code < 0x80 && !is_letter(code) && !is_digit(code);
  };
  return (longer.starts_with(name) && parts(longer[name.size()])) ||
         (longer.ends_with(name) && parts(longer[longer.size() - name.size() - 1]));
}

}  // namespace

int NodeNames::add(const Source& source, std::string_view spot, Node node) {
  const std::string& name = node.name;
  if (name.empty()) source.refuse(spot, {"node.no_name", "the node's name is empty"});
  const auto forbidden = [](unsigned char c) { return c < ' ' && c != '\t' && !is_line_end(c); };
  if (std::any_of(name.begin(), name.end(), forbidden)) {
    source.refuse(spot, {"node.control", "the name {0} has a control character", cited(name)});
  }
  const int index = static_cast<int>(nodes_.size());
  source.check_counts(spot, index + 1, 0, 0);
  if (!indices_.emplace(name, index).second) {
    source.refuse(spot, {"node.twice", "the node {0} is listed twice", cited(name)});
  }
  if (std::string other = composed(name); other != name) by_composed_.emplace(other, index);
  nodes_.push_back(std::move(node));
  return index;
}

std::optional<int> NodeNames::find(std::string_view name) const {
  if (const auto found = indices_.find(name); found != indices_.end()) return found->second;
  const std::string other = composed(name);
  for (const auto* names : {&indices_, &by_composed_}) {
    if (const auto found = names->find(other); found != names->end()) return found->second;
  }
  return std::nullopt;
}

int NodeNames::index_of(const Source& source, std::string_view spot, std::string_view name,
                        const Message& why) const {
  if (const std::optional<int> index = find(name)) return *index;
  if (const std::optional<int> near = nearest(name)) {
    source.refuse(spot, {"node.unknown_near", "unknown node {0}: {1}. Did you mean {2}?",
                         cited(name), why, cited(nodes_[*near].name)});
  }
  source.refuse(spot, {"node.unknown", "unknown node {0}: {1}", cited(name), why});
}

std::optional<int> NodeNames::nearest(std::string_view name) const {
  const std::u32string wanted = spelling(name);
  // Every short name is near every other, but two characters make a Japanese word.
  const int allowed = (name.size() > 2 ? 1 : 0) + (wanted.size() > 4 ? 1 : 0);
  std::optional<int> best;
  std::optional<int> by_word;
  int edits = allowed;
  for (int n = 0; n < std::ssize(nodes_) && edits >= 0; ++n) {
    if (nodes_[n].name == name) continue;
    const std::u32string candidate = spelling(nodes_[n].name);
    for (; edits >= 0 && within(wanted, candidate, edits); --edits) best = n;
    if (!by_word && (extends(wanted, candidate) || extends(candidate, wanted))) by_word = n;
  }
  return best ? best : by_word;
}

std::optional<std::pair<int, int>> first_twins(const std::vector<Node>& nodes) {
  std::map<std::string, int> seen;
  for (int n = 0; n < std::ssize(nodes); ++n) {
    std::string key = folded(composed(trimmed(nodes[n].name)));
    const auto both_spaces = [](char one, char other) { return one == ' ' && other == ' '; };
    key.erase(std::unique(key.begin(), key.end(), both_spaces), key.end());
    if (key.ends_with('.')) key.pop_back();
    if (!key.empty() && std::all_of(key.begin(), key.end(), is_digit)) {
      key.erase(0, std::min(key.find_first_not_of('0'), key.size() - 1));
    }
    const auto [earlier, is_new] = seen.emplace(std::move(key), n);
    if (!is_new) return std::pair(earlier->second, n);
  }
  return std::nullopt;
}

}  // namespace capscale
