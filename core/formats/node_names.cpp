#include "formats/node_names.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <utility>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

std::u32string spelling(std::string_view name) {
  const std::string text = folded(trimmed(name));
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

/// "é" is one character, or "e" and an accent, depending on the program that wrote it.
struct Unaccented {
  std::u32string codes;  // With 0 for each accented Latin letter, in either form.
  bool had_loose_accent = false;
};

Unaccented unaccented(std::string_view name) {
  Unaccented result;
  for (const char32_t code : spelling(name)) {
    if (code >= 0x300 && code < 0x370 && !result.codes.empty()) {
      result.had_loose_accent = true;
      result.codes.back() = 0;
    } else {
      const bool accented = (code >= 0xC0 && code < 0x250) || (code >= 0x1E00 && code < 0x1F00);
      result.codes += accented ? 0 : code;
    }
  }
  return result;
}

}  // namespace

int NodeNames::add(const Source& source, std::string_view spot, Node node) {
  const std::string& name = node.name;
  if (name.empty()) source.refuse(spot, "the node's name is empty");
  const auto forbidden = [](unsigned char c) { return c < ' ' && c != '\t' && !is_line_end(c); };
  if (std::any_of(name.begin(), name.end(), forbidden)) {
    source.refuse(spot, "the name " + cited(name) + " has a control character");
  }
  const int index = static_cast<int>(nodes_.size());
  source.check_counts(spot, index + 1, 0, 0);
  if (!indices_.emplace(name, index).second) {
    source.refuse(spot, "the node " + cited(name) + " is listed twice");
  }
  nodes_.push_back(std::move(node));
  return index;
}

std::optional<int> NodeNames::find(std::string_view name) const {
  const auto found = indices_.find(name);
  return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

int NodeNames::index_of(const Source& source, std::string_view spot, std::string_view name,
                        std::string_view why) const {
  if (const std::optional<int> index = find(name)) return *index;
  const std::optional<int> near = nearest(name);
  source.refuse(spot, "unknown node " + cited(name) + ": " + std::string(why) +
                          (near ? ". Did you mean " + cited(nodes_[*near].name) + "?" : ""));
}

std::optional<int> NodeNames::nearest(std::string_view name) const {
  const std::u32string wanted = spelling(name);
  // Every short name is near every other, but two characters make a Japanese word.
  const int allowed = (name.size() > 2 ? 1 : 0) + (wanted.size() > 4 ? 1 : 0);
  std::optional<int> best;
  int edits = allowed;
  for (int n = 0; n < std::ssize(nodes_) && edits >= 0; ++n) {
    if (nodes_[n].name == name) continue;
    const std::u32string candidate = spelling(nodes_[n].name);
    for (; edits >= 0 && within(wanted, candidate, edits); --edits) best = n;
  }
  return best;
}

std::optional<std::pair<int, int>> first_twins(const std::vector<Node>& nodes) {
  std::map<std::string, int> seen;
  std::array<std::map<std::u32string, int>, 2> by_accents;  // Without loose ones, and with.
  for (int n = 0; n < std::ssize(nodes); ++n) {
    std::string key = folded(trimmed(nodes[n].name));
    const auto both_spaces = [](char one, char other) { return one == ' ' && other == ' '; };
    key.erase(std::unique(key.begin(), key.end(), both_spaces), key.end());
    if (key.ends_with('.')) key.pop_back();
    const auto [earlier, is_new] = seen.emplace(std::move(key), n);
    if (!is_new) return std::pair(earlier->second, n);

    auto [codes, loose] = unaccented(nodes[n].name);
    if (codes.find(U'\0') == std::u32string::npos) continue;
    const auto& others = by_accents[loose ? 0 : 1];
    if (const auto other = others.find(codes); other != others.end())
      return std::pair(other->second, n);
    by_accents[loose ? 1 : 0].emplace(std::move(codes), n);
  }
  return std::nullopt;
}

}  // namespace capscale
