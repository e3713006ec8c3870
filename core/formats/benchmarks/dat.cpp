// Mulgen's format (.dat, .std): each arc lists the commodities that may use it, with their costs
// and limits. Then come the amounts that each commodity supplies at its nodes.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "formats/benchmarks/numbered_file.hpp"
#include "formats/commodity_terms.hpp"
#include "formats/format.hpp"
#include "formats/text/numeral.hpp"
#include "model/errors.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

constexpr std::size_t kArcWords = 5;

double value_or_zero(std::string_view word) {
  const Numeral numeral = parse_numeral(word);
  return numeral.with_point.value_or(numeral.with_comma.value_or(0));
}

/// A .dow file opens alike, but its arcs follow one another. Every arc has a vote, so that one
/// damaged row is reported in the terms of the right format.
bool recognises(const Source& source) {
  std::optional<WordRows> rows = first_row_of_numbers(source.text);
  if (!rows || rows->words().size() != 3) return false;
  const double commodities = value_or_zero(rows->words()[2]);
  int votes = 0;
  std::optional<double> listed;  // The latest arc's fifth number.
  double short_rows = 0;         // Since that arc.
  bool negative_amount = false;
  while (rows->advance()) {
    const Words& words = rows->words();
    if (words.size() < kArcWords) {
      ++short_rows;
      negative_amount = negative_amount || value_or_zero(words.back()) < 0;
      continue;
    }
    if (listed && short_rows > 0 && *listed <= commodities) ++votes;
    if (listed && (*listed > commodities || (short_rows == 0 && *listed != 0))) --votes;
    listed = value_or_zero(words[kArcWords - 1]);
    short_rows = 0;
  }
  if (votes != 0) return votes > 0;
  return short_rows != commodities && listed.value_or(0) <= commodities &&
         (negative_amount || short_rows == listed.value_or(0) + 2 * commodities);
}

/// What the file has said of one commodity so far.
struct Supplies {
  struct End {
    int node;
    double amount;
    std::string_view spot;
  };
  std::optional<End> origin;
  std::optional<End> destination;
  std::optional<int> first_idle;  // Nodes with an amount of 0 are the ends of a zero demand.
  int last_idle = 0;
};

class Reader {
 public:
  Reader(const Source& source, Notices& notices)
      : source_(source), file_(NumberedFile::after_titles(source, notices)) {}

  InstanceData read() {
    constexpr std::size_t kShortestRow = 6;
    terms_.reserve(std::min(source_.text.size() / kShortestRow,
                            static_cast<std::size_t>(file_.arc_count()) * file_.commodity_count()));
    for (int a = 0; a < file_.arc_count() && file_.rows().advance(); ++a) read_arc(a);
    std::vector<Supplies> supplies(file_.commodity_count());
    while (file_.rows().advance()) read_supply(supplies);
    for (int k = 0; k < file_.commodity_count(); ++k) add_commodity(k, supplies[k]);
    file_.expect_all_rows(data_);
    file_.finish(data_);
    tabulate(source_, terms_, /*unlisted_limit=*/0, data_);
    return std::move(data_);
  }

 private:
  double ceiling(std::string_view word, std::string_view what) {
    if (NumberReader::means_no_limit(word)) return kInfinity;
    const double value = file_.numbers().signed_number(word, what);
    return value < 0 ? kInfinity : file_.numbers().checked_amount(value, word, what);
  }

  int commodity(std::string_view word) {
    return file_.numbers().ordinal(word, "commodity", file_.commodity_count());
  }

  void read_arc(int a) {
    const Words& words = file_.rows().words();
    file_.expect_words(
        kArcWords, "\"from to fixed_cost capacity commodities\" for arc " + std::to_string(a + 1) +
                       " of the " + std::to_string(file_.arc_count()) + " that the header counts");
    Arc arc{file_.node(words[0]), file_.node(words[1])};
    arc.fixed_cost = file_.numbers().amount(words[2], "the fixed cost");
    arc.capacity = ceiling(words[3], "the capacity");
    const std::int64_t listed = file_.numbers().whole(words[4], "the count of commodities");
    for (std::int64_t row = 0; row < listed; ++row) {
      if (!file_.rows().advance()) return;
      file_.expect_words(3, "\"commodity unit_cost limit\"");
      const int k = commodity(words[0]);
      const double cost = file_.numbers().amount(words[1], "the unit cost");
      if (row == 0) arc.unit_cost = cost;
      terms_.push_back({a, k, cost, ceiling(words[2], "the limit"), words[0]});
    }
    data_.arcs.push_back(arc);
  }

  void read_supply(std::vector<Supplies>& all) {
    const Words& words = file_.rows().words();
    if (words.size() == kArcWords) file_.refuse_surplus(file_.arc_count(), "arc", "arcs");
    file_.expect_words(3, "\"commodity node amount\"");
    const int k = commodity(words[0]);
    const int node = file_.node(words[1]);
    const double amount = file_.numbers().signed_number(words[2], "the amount");
    Supplies& supplies = all[k];
    if (amount == 0) {
      supplies.first_idle = supplies.first_idle.value_or(node);
      supplies.last_idle = node;
      return;
    }
    std::optional<Supplies::End>& end = amount > 0 ? supplies.origin : supplies.destination;
    if (end) {
      source_.refuse(
          words[1],
          "commodity " + std::to_string(k + 1) + " has several " +
              (amount > 0 ? "origins" : "destinations") + " (see also line " +
              std::to_string(source_.line_of(end->spot)) +
              "); a commodity with several origins or destinations is outside this problem");
    }
    end = {node, file_.numbers().checked_amount(std::abs(amount), words[2], "the amount"),
           words[2]};
  }

  /// Leaves out a commodity that lacks rows, to be counted as missing.
  void add_commodity(int k, const Supplies& supplies) {
    const auto& [origin, destination, first_idle, last_idle] = supplies;
    if (origin && destination) {
      if (origin->amount != destination->amount) {
        source_.refuse(destination->spot, "commodity " + std::to_string(k + 1) + " sends " +
                                              exact_text(origin->amount) + " but receives " +
                                              exact_text(destination->amount));
      }
      data_.commodities.push_back({origin->node, destination->node, origin->amount});
    } else if (origin || destination) {
      const bool at_end = k + 1 < file_.commodity_count() && origin &&
                          origin->spot.data() + origin->spot.size() == source_.end().data();
      if (at_end) return;
      source_.refuse(origin ? origin->spot : destination->spot,
                     "commodity " + std::to_string(k + 1) + " is missing the row of its " +
                         (origin ? "destination, with a negative" : "origin, with a positive") +
                         " amount");
    } else if (first_idle) {
      data_.commodities.push_back({*first_idle, last_idle, 0});
    }
  }

  const Source& source_;
  NumberedFile file_;
  InstanceData data_;
  std::vector<Terms> terms_;
};

InstanceData read(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                  Notices& notices) {
  return Reader(sources[0], notices).read();
}

std::string ceiling_text(double value) { return value == kInfinity ? "-1" : exact_text(value); }

Writing write(const Instance& instance, const WriteOptions& /*options*/) {
  const int commodities = instance.commodity_count();
  if (commodities == 0) {
    throw InputError("the dat format keeps its costs by commodity, and the instance has none");
  }
  Writing out{count_words(instance) + '\n'};
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    out.text += std::to_string(arc.from + 1) + ' ' + std::to_string(arc.to + 1) + ' ' +
                exact_text(arc.fixed_cost) + ' ' + ceiling_text(arc.capacity) + ' ' +
                std::to_string(commodities) + '\n';
    for (int k = 0; k < commodities; ++k) {
      out.text += std::to_string(k + 1) + ' ' + exact_text(instance.unit_cost(a, k)) + ' ' +
                  ceiling_text(stated_limit(instance, a, k)) + '\n';
    }
  }
  for (int k = 0; k < commodities; ++k) {
    const auto& [origin, destination, demand, sources, sinks, penalty] = instance.commodity(k);
    for (const auto& [node, amount] :
         {std::pair(origin, demand), std::pair(destination, 0 - demand)}) {
      out.text +=
          std::to_string(k + 1) + ' ' + std::to_string(node + 1) + ' ' + exact_text(amount) + '\n';
    }
  }
  note_lost_nodes(instance, 1, out.notices);
  return out;
}

}  // namespace

Format dat_format() { return {"dat", recognises, read, write}; }

}  // namespace capscale
