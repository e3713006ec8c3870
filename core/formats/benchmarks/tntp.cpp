// The road networks of Transportation Networks for Research: a file of links, one of trips, and
// perhaps one of the nodes' positions.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "formats/format.hpp"
#include "formats/questions.hpp"
#include "formats/tables/words/lexicon.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/number_reader.hpp"
#include "formats/text/numeral.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Words = std::vector<std::string_view>;

/// Building a link then costs as much as sending this share of all trips over it.
constexpr double kSuggestedShare = 0.05;

Words words_of(std::string_view line, std::string_view between = " \t;:") {
  Words words;
  while (!(line = trimmed_left(line)).empty()) {
    const std::size_t end = std::min(line.find_first_of(between), line.size());
    if (end > 0) words.push_back(trimmed(line.substr(0, end)));
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  return words;
}

class File {
 public:
  File(const Source& source, Notices& notices)
      : source_(source), numbers_(source, ' ', notices), rest_(source.text) {
    for (std::string_view ahead = rest_; !ahead.empty();) {
      const std::string_view line = trimmed(take_line(ahead));
      const std::size_t close = line.find('>');
      if (line.starts_with('<') && close != std::string_view::npos) {
        metadata_[squeezed(line.substr(0, close))] = trimmed(line.substr(close + 1));
      } else if (line.starts_with('~')) {
        header_ = line.substr(1);
      } else if (!line.empty() && !line.starts_with('#')) {
        break;
      }
      rest_ = ahead;
    }
    advance();
  }

  /// The next row, past comments. There are no words at the end.
  void advance() {
    words_.clear();
    while (words_.empty() && !rest_.empty()) {
      const std::string_view line = take_line(rest_);
      words_ = words_of(line.substr(0, line.find_first_of("~#")));
    }
  }

  const Source& source() const { return source_; }
  const Words& words() const { return words_; }
  NumberReader& numbers() { return numbers_; }
  /// The last comment above the rows.
  std::string_view header() const { return header_; }
  bool starts_with(std::string_view word) const {
    return !words_.empty() && folded(words_[0]).starts_with(word);
  }

  /// What the first row says if it is a header, and otherwise the comment above it.
  Senses headings() const {
    if (words_.empty() || is_numeral(words_[0])) return senses_in(header_);
    Senses senses = 0;
    for (const std::string_view word : words_) senses |= senses_in(word);
    return senses;
  }

  bool heads_ends() const {
    return (headings() & sense::kFrom) != 0 && (headings() & sense::kTo) != 0;
  }

  bool is_table_of_links() const {
    return metadata_.empty() && heads_ends() && !words_.empty() && !is_numeral(words_[0]);
  }

  /// The notice for a file that is published beside a network, and is no part of the problem.
  std::optional<Message> as_companion() const {
    using namespace sense;
    if (starts_with("{") && source_.text.find("\"Feature") != std::string::npos)
      return Message("tntp.geojson", "ignored this GeoJSON file; positions come from a _node file");
    // A network's own header has a "free-flow time".
    const Senses senses = headings();
    if (!heads_ends() || (senses & (kFixed | kDemand | kOther)) != 0) return std::nullopt;
    if ((senses & kAmount) != 0 && (senses & kDistance) == 0)
      return Message("tntp.flows", "ignored this file of equilibrium flows");
    if ((senses & kCharge) != 0 && (senses & kCapacity) == 0)
      return Message("tntp.tolls", "ignored the tolls");
    return std::nullopt;
  }

  std::optional<std::string_view> stated(const std::string& key) const {
    const auto found = metadata_.find(key);
    return found == metadata_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  const Source& source_;
  NumberReader numbers_;
  std::string_view rest_;
  std::string_view header_;
  Words words_;
  std::map<std::string, std::string_view> metadata_;
};

class Reader {
 public:
  Reader(const ReadOptions& options, Notices& notices) : options_(options), notices_(notices) {}

  InstanceData read(const std::vector<Source>& sources) {
    std::optional<File> links;
    std::optional<File> trips;
    std::optional<File> nodes;
    for (const Source& source : sources) {
      const File file(source, notices_);
      if (const std::optional<Message> ignored = file.as_companion()) {
        source.note(notices_, *ignored);
        continue;
      }
      if (file.is_table_of_links()) {
        source.refuse({"tntp.table",
                       "a table of links does not go with TNTP files. Convert those to CSV with "
                       "--fixed-cost-factor 0, which makes their links free, and give that file "
                       "with this one"});
      }
      const bool of_trips = file.starts_with("origin") || file.stated("totalodflow");
      std::optional<File>& slot = of_trips                                                  ? trips
                                  : file.stated("numberoflinks") || file.words().size() > 4 ? links
                                                                                            : nodes;
      if (slot)
        source.refuse(
            {"tntp.twice",
             "this is a second TNTP file of its kind; give one network, its trips and its nodes"});
      slot.emplace(file);
    }
    if (!links)
      sources[0].refuse({"tntp.no_network", "the TNTP network is missing: give the _net file too"});
    if (!trips)
      links->source().refuse(
          {"tntp.no_trips", "this TNTP network has no demands: give its _trips file too"});
    read_links(*links);
    scale_capacities(links->source());
    read_trips(*trips);
    if (nodes) read_nodes(*nodes);
    price(links->source());
    close_zones(*links);
    return std::move(data_);
  }

 private:
  struct Layout {
    std::size_t capacity = 2;
    std::size_t time = 4;
    std::size_t toll = 8;
  };

  /// Nearly every file has the same order, but its header has the last word.
  static Layout layout_of(const File& file) {
    Words headings = words_of(file.header(), "\t;");
    if (headings.size() != file.words().size()) headings = words_of(file.header());
    Layout layout;
    if (headings.size() > layout.toll && folded(file.header()).find("toll") == std::string::npos)
      layout.toll = std::string::npos;
    for (std::size_t c = 0; c < headings.size() && headings.size() == file.words().size(); ++c) {
      const std::string key = squeezed(headings[c]);
      if (key.starts_with("cap")) layout.capacity = c;
      if (lists(" freeflowtime fftt fft fftime ", key)) layout.time = c;
      if (key == "toll") layout.toll = c;
    }
    return layout;
  }

  int add_node(std::int64_t id) {
    const auto [found, added] = nodes_.emplace(id, static_cast<int>(data_.nodes.size()));
    if (added) data_.nodes.push_back({std::to_string(id)});
    return found->second;
  }

  int node(File& file, std::string_view word) {
    if (!has_own_ids_) return file.numbers().ordinal(word, "node", data_.nodes.size());
    const std::int64_t id = file.numbers().whole(word, "the node");
    if (!nodes_.contains(id) && std::ssize(nodes_) == node_count_) {
      file.source().refuse(
          word, {"tntp.unknown_node", "unknown node {0}: it is not among the {1} of the network",
                 cited(word), node_count_});
    }
    return add_node(id);
  }

  /// Nodes are 1 to N, unless the links use other ids, and no more than N of them.
  void list_nodes(File links) {
    std::set<std::int64_t> ids;
    for (; links.words().size() > 1 && std::ssize(ids) <= node_count_; links.advance()) {
      for (const int end : {0, 1})
        ids.insert(links.numbers().whole(links.words()[end], "the node"));
    }
    has_own_ids_ = !ids.empty() && std::ssize(ids) <= node_count_ &&
                   (*ids.begin() < 1 || *ids.rbegin() > node_count_);
    if (!has_own_ids_) {
      for (std::int64_t id = 1; id <= node_count_; ++id) add_node(id);
      return;
    }
    for (const std::int64_t id : ids) add_node(id);
    links.source().note(
        notices_, {"tntp.own_ids", "the nodes are numbered from {0} to {1}, not from 1 to {2}",
                   std::to_string(*ids.begin()), std::to_string(*ids.rbegin()), node_count_});
  }

  /// A link that takes for ever is closed.
  Arc link_in(File& file, const Layout& layout) {
    const Words& words = file.words();
    Arc arc{node(file, words[0]), node(file, words[1]),
            file.numbers().ceiling(words[layout.time], "the free-flow time"),
            file.numbers().ceiling(words[layout.capacity], "the capacity")};
    if (arc.unit_cost < kInfinity) return arc;
    if (!std::exchange(has_closed_links_, true)) {
      file.source().note(notices_, words[layout.time],
                         {"tntp.closed", "a link with an infinite free-flow time carries no flow"});
    }
    return {arc.from, arc.to, 0, 0};
  }

  void scale_capacities(const Source& source) {
    const double factor = options_.capacity_factor.value_or(1);
    bool all_one = !data_.arcs.empty();
    for (Arc& arc : data_.arcs) {
      if (arc.capacity == 0) continue;
      all_one = all_one && arc.capacity == 1;
      arc.capacity = factor == 0 ? kInfinity : arc.capacity * factor;
    }
    if (factor == 0) {
      source.note(notices_, {"tntp.no_capacities", "ignored the capacities, as their factor is 0"});
    } else if (all_one) {
      source.note(notices_, {"tntp.placeholders",
                             "every capacity is 1, so they are likely placeholders. To ignore "
                             "them, give --capacity-factor 0"});
    }
  }

  static std::int64_t count(File& file, const std::string& key, std::string_view tag) {
    const std::optional<std::string_view> stated = file.stated(key);
    if (!stated)
      file.source().refuse({"tntp.no_count", "this TNTP network lacks its line {0}", tag});
    return file.numbers().whole(*stated, tag);
  }

  void read_links(File& file) {
    const Source& source = file.source();
    node_count_ = count(file, "numberofnodes", "<NUMBER OF NODES>");
    const std::int64_t links = count(file, "numberoflinks", "<NUMBER OF LINKS>");
    source.check_counts(file.stated("numberoflinks").value_or(source.text), node_count_, links, 0);
    list_nodes(file);
    const Layout layout = layout_of(file);
    const std::size_t width = file.words().size();
    bool tolled = false;
    for (; !file.words().empty() && std::ssize(data_.arcs) <= links; file.advance()) {
      const Words& words = file.words();
      if (words.size() <= std::max(layout.capacity, layout.time) || words.size() != width) {
        source.refuse(words[0], {"tntp.link_fields",
                                 "expected {0} fields, \"init_node term_node capacity length "
                                 "free_flow_time …\", found {1}",
                                 std::max<std::size_t>(width, 5), words.size()});
      }
      data_.arcs.push_back(link_in(file, layout));
      if (tolled || layout.toll >= width ||
          parse_numeral(words[layout.toll]).with_point.value_or(0) == 0)
        continue;
      tolled = true;
      source.note(notices_, words[layout.toll], {"tntp.tolls", "ignored the tolls"});
    }
    if (std::ssize(data_.arcs) != links) {
      source.refuse(source.end(),
                    {"tntp.link_count", "the file counts {0} links, but has {1}", links,
                     std::ssize(data_.arcs) > links ? term("more") : Message(data_.arcs.size())});
    }
    source.note(notices_,
                {"tntp.congestion",
                 "ignored congestion: a link takes its free-flow time, up to its capacity"});
  }

  void read_trips(File& file) {
    const Source& source = file.source();
    std::optional<int> origin;
    double total = 0;
    for (; !file.words().empty(); file.advance()) {
      const Words& words = file.words();
      const std::size_t first = file.starts_with("origin") ? 2 : 0;
      if (words.size() % 2 != 0 || (first == 0 && !origin)) {
        source.refuse(
            words.back(),
            {"tntp.trip_fields", "expected \"Origin N\", and then pairs \"destination : trips;\""});
      }
      if (first > 0) origin = node(file, words[1]);
      for (std::size_t w = first; w < words.size(); w += 2) {
        const Commodity trips{origin.value_or(0), node(file, words[w]),
                              file.numbers().amount(words[w + 1], "the demand")};
        total += trips.demand;
        if (trips.demand == 0 || trips.origin == trips.destination) continue;
        data_.commodities.push_back(trips);
        source.check_counts(words[w], std::ssize(data_.nodes), std::ssize(data_.arcs),
                            std::ssize(data_.commodities));
      }
    }
    if (data_.commodities.empty())
      source.refuse({"tntp.no_demand", "this file has no trips between two zones"});
    const std::optional<std::string_view> stated = file.stated("totalodflow");
    const double expected = stated ? parse_numeral(*stated).with_point.value_or(total) : total;
    if (std::abs(expected - total) > 1e-4 * expected) {
      source.note(
          notices_,
          {"tntp.total",
           "the trips add up to {0}, not to the {1} that the file states; it may be cut off", total,
           expected});
    }
    total_ = total;
  }

  void read_nodes(File& file) {
    if (!file.words().empty() && !is_numeral(file.words()[0])) file.advance();
    for (; !file.words().empty(); file.advance()) {
      const Words& words = file.words();
      if (words.size() < 3)
        file.source().refuse(words[0], {"tntp.node_fields", "expected \"node x y\""});
      const int placed = node(file, words[0]);
      data_.nodes[placed].position = {file.numbers().signed_number(words[1], "x"),
                                      file.numbers().signed_number(words[2], "y")};
    }
  }

  void price(const Source& source) {
    if (!options_.fixed_cost_factor) {
      const double suggested = std::max(std::round(kSuggestedShare * total_), 1.0);
      ask(source, std::nullopt,
          {{.kind = "fixed_cost_factor",
            .message = {"tntp.no_factor",
                        "a TNTP network has no fixed costs. With --fixed-cost-factor X, building a "
                        "link costs X times its free-flow time, "
                        "as much as X of the {0} trips spend on it. Capacities are hard limits "
                        "here, and --capacity-factor multiplies them.",
                        total_},
            .answers = {{exact_text(suggested), {.fixed_cost_factor = suggested}}},
            .number_option = "fixedCostFactor",
            .suggested = suggested}});
    }
    for (Arc& arc : data_.arcs) arc.fixed_cost = arc.unit_cost * *options_.fixed_cost_factor;
  }

  /// Only its own trips may leave a zone, so none passes through.
  void close_zones(File& links) {
    const std::optional<std::string_view> stated = links.stated("firstthrunode");
    const std::int64_t zones = stated ? links.numbers().whole(*stated, "<FIRST THRU NODE>") - 1 : 0;
    if (zones <= 0) return;
    std::vector<bool> is_zone(data_.nodes.size());
    for (const auto& [id, index] : nodes_) is_zone[index] = id <= zones;
    data_.limits.reserve(data_.arcs.size() * data_.commodities.size());
    for (const Arc& arc : data_.arcs) {
      for (const Commodity& trips : data_.commodities) {
        data_.limits.push_back(is_zone[arc.from] && arc.from != trips.origin ? 0 : kInfinity);
      }
    }
  }

  const ReadOptions& options_;
  Notices& notices_;
  InstanceData data_;
  std::map<std::int64_t, int> nodes_;  // By id.
  std::int64_t node_count_ = 0;
  bool has_own_ids_ = false;
  bool has_closed_links_ = false;
  double total_ = 0;
};

bool recognises_tntp(const Source& source) {
  std::string_view rest = source.text;
  while (!rest.empty()) {
    const std::string line = folded(trimmed(take_line(rest)).substr(0, 20));
    if (line.starts_with("<number of ") || line.starts_with("<end of metadata") ||
        line.starts_with("<total od"))
      return true;
    if (!line.empty() && line.find_first_of("<~#") != 0) break;
  }
  return false;
}

InstanceData read_tntp(const std::vector<Source>& sources, const ReadOptions& options,
                       Notices& notices) {
  if (!(options.fixed_cost_factor.value_or(0) >= 0) ||
      !(options.capacity_factor.value_or(1) >= 0)) {
    throw InputError(
        {"tntp.bad_factor", "the fixed cost factor and the capacity factor must be 0 or more"});
  }
  if (options.two_way)
    throw InputError({"tntp.two_way",
                      "a TNTP network lists each direction, so its links cannot be made two-way"});
  return Reader(options, notices).read(sources);
}

}  // namespace

Format tntp_format() {
  return {.name = "tntp",
          .recognises = recognises_tntp,
          .read = read_tntp,
          .spans_files = true,
          .has_unmarked_files = true};
}

}  // namespace capscale
