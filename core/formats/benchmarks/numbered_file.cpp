#include "formats/benchmarks/numbered_file.hpp"

#include <algorithm>
#include <utility>

#include "formats/text/characters.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// "1 arc", "2 arcs".
Message counted(int count, std::string_view one, std::string_view many) {
  return {"numbered.counted", "{0} {1}", count, term(count == 1 ? one : many)};
}

}  // namespace

void note_titles(const Source& source, const WordRows& counts, Notices& notices) {
  const std::string_view text = source.text;
  WordRows titles(text.substr(0, counts.line().data() - text.data()), counts.line());
  while (titles.advance()) {
    if (titles.words()[0] == "MULTIGEN.DAT:") continue;
    source.note(notices, titles.line(),
                {"numbered.title", "ignored the title {0}", cited(trimmed(titles.line()))});
  }
}

NumberedFile::NumberedFile(const Source& source, WordRows rows, std::size_t first_word,
                           Notices& notices)
    : source_(&source),
      notices_(&notices),
      rows_(std::move(rows)),
      numbers_(source, rows_.separator(), notices) {
  expect_words(first_word + 3, first_word == 0 ? Message("numbered.counts", "the counts {0}",
                                                         cited("nodes arcs commodities"))
                                               : Message(cited("p fcmcf nodes arcs commodities")));
  for (WordRows ahead = rows_; !ahead.words().empty(); ahead.advance()) {
    if (ahead.words()[0] == "c") continue;  // Flowty's comments.
    for (const std::string_view word : ahead.words()) numbers_.observe(word);
  }
  const Words& words = rows_.words();
  const std::int64_t nodes = numbers_.whole(words[first_word], "the count of nodes");
  const std::int64_t arcs = numbers_.whole(words[first_word + 1], "the count of arcs");
  const std::int64_t commodities =
      numbers_.whole(words[first_word + 2], "the count of commodities");
  source.check_counts(words[first_word], nodes, arcs, commodities);
  node_count_ = static_cast<int>(nodes);
  arc_count_ = static_cast<int>(arcs);
  commodity_count_ = static_cast<int>(commodities);
}

NumberedFile NumberedFile::after_titles(const Source& source, Notices& notices) {
  std::optional<WordRows> rows = first_row_of_numbers(source.text);
  if (!rows) {
    source.refuse({"numbered.no_counts", "expected the counts \"nodes arcs commodities\""});
  }
  note_titles(source, *rows, notices);
  return {source, std::move(*rows), 0, notices};
}

void NumberedFile::expect_words(std::size_t size, const Message& layout) const {
  const Words& words = rows_.words();
  if (words.size() == size) return;
  Message cause("numbered.fields", "expected {0} fields, {1}, found {2}", size, layout,
                words.size());
  if (words.size() < size && !WordRows(rows_).advance()) {
    cause = {"numbered.maybe_cut_off", "{0}; the file may be cut off", cause};
  }
  source_->refuse(words.size() > size ? words[size] : words.back().substr(words.back().size()),
                  cause);
}

void NumberedFile::expect_arc_words(std::size_t size, std::string_view layout, int a) const {
  if (rows_.words().size() == size) return;
  expect_words(size, {"numbered.arc_row", "{0} for arc {1} of the {2} that the header counts",
                      layout, a + 1, arc_count_});
}

void NumberedFile::refuse_node(std::string_view word, int first) const {
  source_->refuse(
      word, {"numbered.unknown_node", "unknown node {0}: the header counts {1}, numbered from {2}",
             cited(word), counted(node_count_, "node", "nodes"), first});
}

int NumberedFile::node(std::string_view word) {
  const std::int64_t number = numbers_.whole(word, "a node");
  if (number > node_count_) refuse_node(word, node_zero_ ? 0 : 1);
  if (number == 0 && !node_zero_) node_zero_ = word;
  if (number == node_count_ && !last_node_) last_node_ = word;
  return static_cast<int>(number);
}

Arc NumberedFile::arc(std::span<const std::string_view> words) {
  return {node(words[0]), node(words[1]), numbers_.amount(words[2], "the unit cost"),
          numbers_.ceiling(words[3], "the capacity"), numbers_.amount(words[4], "the fixed cost")};
}

Commodity NumberedFile::commodity(std::span<const std::string_view> words) {
  return {node(words[0]), node(words[1]), numbers_.amount(words[2], "the demand")};
}

void NumberedFile::expect_all_rows(const InstanceData& data) const {
  std::optional<Message> missing;
  const auto add = [&](std::size_t found, int count, const char* one, const char* many) {
    if (static_cast<int>(found) >= count) return;
    const Message part("numbered.part", "{0} of the {1}", count - found, counted(count, one, many));
    missing = missing ? Message("numbered.both", "{0} and {1}", *missing, part) : part;
  };
  add(data.arcs.size(), arc_count_, "arc", "arcs");
  add(data.commodities.size(), commodity_count_, "commodity", "commodities");
  if (!missing) return;
  source_->refuse(
      source_->end(),
      {"numbered.missing",
       "the file ends here, missing {0} that the header counts; it may be cut off", *missing});
}

void NumberedFile::refuse_surplus(int count, std::string_view one, std::string_view many) const {
  source_->refuse(rows_.words()[0],
                  {"numbered.surplus", "this row is one too many: the header counts {0}",
                   counted(count, one, many)});
}

void NumberedFile::finish(InstanceData& data, bool always_from_zero) const {
  if (last_node_ && always_from_zero) refuse_node(*last_node_, 0);
  if (last_node_ && node_zero_) {
    source_->refuse(
        *node_zero_,
        {"numbered.node_zero",
         "unknown node 0: line {0} has node {1}, so the nodes cannot be numbered from 0",
         source_->line_of(*last_node_), node_count_});
  }
  if (node_zero_ && !always_from_zero) {
    source_->note(*notices_, *node_zero_,
                  {"numbered.from_zero", "node 0 appears, so the nodes are numbered from 0"});
  }
  const int first = node_zero_ || always_from_zero ? 0 : 1;
  data.nodes.reserve(node_count_);
  for (int n = 0; n < node_count_; ++n) data.nodes.push_back({std::to_string(n + first)});
  for (Arc& each : data.arcs) {
    each.from -= first;
    each.to -= first;
  }
  for (Commodity& each : data.commodities) {
    each.origin -= first;
    each.destination -= first;
    for (Terminal& source : each.sources) source.node -= first;
    for (Terminal& sink : each.sinks) sink.node -= first;
  }
}

void note_lost_nodes(const Instance& instance, int first, Notices& notices) {
  bool named = false;
  bool placed = false;
  for (int n = 0; n < instance.node_count(); ++n) {
    named = named || instance.node(n).name != std::to_string(n + first);
    placed = placed || instance.node(n).position.has_value();
  }
  if (named) {
    notices.push_back({"write.names_lost",
                       "the nodes' names are lost: this format numbers them from {0}", first});
  }
  if (placed) notices.push_back({"write.positions_lost", "the nodes' positions are lost"});
}

void note_lost_arc_details(const Instance& instance, Notices& notices) {
  if (instance.has_commodity_costs()) {
    notices.push_back({"write.costs_lost",
                       "unit costs that differ by commodity are lost, so the optimum may change: "
                       "each arc keeps its first commodity's"});
  }
  if (instance.has_commodity_limits()) {
    notices.push_back(
        {"write.limits_lost", "limits and bans by commodity are lost, so the optimum may change"});
  }
  const std::vector<Arc>& arcs = instance.data().arcs;
  if (std::any_of(arcs.begin(), arcs.end(), [](const Arc& a) { return a.capacity == kInfinity; })) {
    notices.push_back(
        {"write.inf",
         "an unlimited capacity is written as \"inf\", which other programs may not read"});
  }
}

std::string arc_words(const Arc& arc, int first) {
  return std::to_string(arc.from + first) + ' ' + std::to_string(arc.to + first) + ' ' +
         exact_text(arc.unit_cost) + ' ' + exact_text(arc.capacity) + ' ' +
         exact_text(arc.fixed_cost);
}

std::string commodity_words(const Commodity& commodity, int first) {
  return std::to_string(commodity.origin + first) + ' ' +
         std::to_string(commodity.destination + first) + ' ' + exact_text(commodity.demand);
}

std::string count_words(const Instance& instance) {
  return std::to_string(instance.node_count()) + ' ' + std::to_string(instance.arc_count()) + ' ' +
         std::to_string(instance.commodity_count());
}

}  // namespace capscale
