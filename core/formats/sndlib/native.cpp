// SNDlib's native syntax: sections in brackets for a network, and "KEY = VALUE" for a model.
#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

#include "formats/sndlib/contents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/number_reader.hpp"

namespace capscale {
namespace {

bool is_mark(char32_t code) { return code == '(' || code == ')' || code == '='; }

/// A cursor over words and marks, past comments and the line that names the format.
class Words {
 public:
  explicit Words(std::string_view text) : rest_(text) { take(); }

  /// Empty at the end.
  std::string_view next() const { return next_; }

  std::string_view take() {
    line_ = trimmed_left(line_);
    while (line_.empty() || line_[0] == '#' || line_.starts_with("?SNDlib")) {
      if (rest_.empty()) return std::exchange(next_, rest_);
      line_ = trimmed_left(take_line(rest_));
    }
    std::size_t size = is_mark(line_[0]) ? 1 : 0;
    while (!is_mark(line_[0]) && size < line_.size()) {
      const Character character = first_character(line_.substr(size));
      if (is_blank(character.code) || is_mark(character.code)) break;
      size += std::max<std::size_t>(character.size, 1);
    }
    const std::string_view word = line_.substr(0, size);
    line_.remove_prefix(size);
    return std::exchange(next_, word);
  }

  /// Drops the next word and all that follows it on its line.
  void skip_line() {
    line_ = {};
    take();
  }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::string_view next_;
};

/// Moves past a few lines of titles to the first section or choice, and says if there is one.
bool find_opening(Words& words) {
  constexpr int kMostTitleLines = 4;
  for (int titles = 0; titles <= kMostTitleLines; ++titles, words.skip_line()) {
    Words ahead = words;
    const std::string first = folded(ahead.take());
    if (ahead.next() == "=" && first.ends_with("_model")) return true;
    if (ahead.next() == "(" && (first == "nodes" || first == "meta")) return true;
  }
  return false;
}

class Reader {
 public:
  Reader(const Source& source, Notices& notices)
      : source_(source), notices_(notices), words_(source.text), numbers_(source, ' ', notices) {}

  SndlibContents read() && {
    const std::string_view first = words_.next();
    if (!find_opening(words_)) {
      source_.refuse(first.empty() ? source_.end() : first,
                     {"sndlib.no_opening", "expected the section NODES, or a model's choices"});
    }
    if (first.data() != words_.next().data()) {
      source_.note(notices_, first, {"sndlib.title", "ignored the text before the first section"});
    }
    contents_.is_model = folded(words_.next()).ends_with("_model");
    if (contents_.is_model) {
      read_choices();
    } else {
      for (Words all = words_; !all.next().empty();) numbers_.observe(all.take());
      read_sections();
    }
    return std::move(contents_);
  }

 private:
  [[noreturn]] void refuse(std::string_view found, const Message& wanted) const {
    if (found.empty()) {
      source_.refuse(source_.end(), {"sndlib.cut_off",
                                     "the file ends here, before {0}; it may be cut off", wanted});
    }
    source_.refuse(found, {"sndlib.expected", "expected {0}, found {1}", wanted, cited(found)});
  }

  bool accept(std::string_view mark) {
    if (words_.next() != mark) return false;
    words_.take();
    return true;
  }
  void expect(std::string_view mark) {
    if (!accept(mark)) refuse(words_.next(), cited(mark));
  }
  std::string_view word(std::string_view what) {
    if (words_.next().empty() || is_mark(words_.next()[0])) refuse(words_.next(), term(what));
    return words_.take();
  }
  double amount(std::string_view what) { return numbers_.amount(word(what), what); }
  double ceiling(std::string_view what) { return numbers_.ceiling(word(what), what); }

  void read_choices() {
    while (!words_.next().empty()) {
      const std::string_view key = word("a name");
      expect("=");
      contents_.choices.push_back({key, word("a value")});
    }
  }

  void read_sections() {
    std::vector<std::string> seen;
    while (!words_.next().empty()) {
      const std::string_view title = word("a section");
      const std::string name = folded(title);
      if (std::find(seen.begin(), seen.end(), name) != seen.end()) {
        source_.refuse(title, {"sndlib.twice", "{0} appears twice", cited(title)});
      }
      expect("(");
      if (name == "nodes" || name == "links" || name == "demands") {
        seen.push_back(name);
        read_items(name);
        continue;
      }
      if (name != "meta" && name != "admissible_paths") {
        source_.note(notices_, title, {"sndlib.ignored", "ignored {0}", cited(title)});
      }
      skip_section(name == "meta");
    }
    for (const char* name : {"NODES", "LINKS", "DEMANDS"}) {
      if (std::find(seen.begin(), seen.end(), folded(name)) != seen.end()) continue;
      source_.refuse({"sndlib.lacks", "the file lacks {0}; it may be cut off", name});
    }
  }

  void skip_section(bool is_prose) {
    for (int depth = 1; depth > 0;) {
      const std::string_view next = words_.take();
      if (next.empty()) refuse(next, cited(")"));
      if (next == "=" && is_prose && words_.next() != ")") words_.skip_line();
      if (next == "(") ++depth;
      if (next == ")") --depth;
    }
  }

  void read_items(std::string_view section) {
    while (!accept(")")) {
      const std::string_view id = word("a name");
      if (section == "nodes") read_node(id);
      if (section == "links") read_link(id);
      if (section == "demands") read_demand(id);
      skip_options();
      source_.check_counts(id, 0, std::ssize(contents_.links), std::ssize(contents_.demands));
    }
  }

  /// Brackets may follow an item, for options that no model of ours has.
  void skip_options() {
    while (accept("(")) {
      const std::string_view first = words_.next();
      if (first != ")" && !first.empty())
        source_.note(notices_, first, {"sndlib.ignored", "ignored {0}", cited(first)});
      skip_section(false);
    }
  }

  void read_node(std::string_view id) {
    Node node{std::string(id)};
    if (accept("(") && !accept(")")) {
      node.position = {numbers_.signed_number(word("x"), "x"),
                       numbers_.signed_number(word("y"), "y")};
      expect(")");
    }
    contents_.nodes.add(source_, id, std::move(node));
  }

  std::pair<int, int> ends() {
    const auto node = [this] {
      const std::string_view name = word("a node");
      return contents_.nodes.index_of(source_, name, name, term("it is not among the nodes"));
    };
    expect("(");
    const std::pair found{node(), node()};
    expect(")");
    return found;
  }

  void read_link(std::string_view id) {
    const auto [from, to] = ends();
    SndlibLink link{from,
                    to,
                    ceiling("the pre-installed capacity"),
                    amount("the cost of the pre-installed capacity"),
                    amount("the routing cost"),
                    amount("the setup cost")};
    expect("(");
    while (!accept(")")) {
      link.modules.push_back({ceiling("the capacity of a module"), amount("the cost of a module")});
    }
    contents_.links.push_back(std::move(link));
    contents_.ids.arcs.emplace_back(id);
  }

  void read_demand(std::string_view id) {
    const auto [origin, destination] = ends();
    const double unit = amount("the routing unit");
    contents_.demands.push_back({origin, destination, unit * amount("the demand")});
    ceiling("the hop limit");  // Counts only under a model that we refuse.
    contents_.ids.commodities.emplace_back(id);
  }

  const Source& source_;
  Notices& notices_;
  Words words_;
  NumberReader numbers_;
  SndlibContents contents_;
};

}  // namespace

bool is_native_sndlib(const Source& source) {
  if (trimmed_left(source.text).starts_with("?SNDlib")) return true;
  Words words(source.text);
  // A table may be titled "Nodes (km)", but has no such line.
  const bool has_links = source.text.find("LINKS (") != std::string::npos;
  return find_opening(words) && (has_links || folded(words.next()).ends_with("_model"));
}

SndlibContents read_native_sndlib(const Source& source, Notices& notices) {
  return Reader(source, notices).read();
}

}  // namespace capscale
