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
#include "model/sum.hpp"

namespace capscale {
namespace {

constexpr std::size_t kArcHeaderWords = 5;

double value_or_zero(std::string_view word) {
  const Numeral numeral = parse_numeral(word);
  return numeral.with_point.value_or(numeral.with_comma.value_or(0));
}

/// A .dow file opens alike, but its arcs follow one another. Every arc has a vote, so that one
/// damaged row is reported in the terms of the right format.
bool recognises_dat(const Source& source) {
  std::optional<WordRows> rows = first_row_of_numbers(source.text);
  if (!rows || rows->words().size() != 3) return false;
  const double commodities = value_or_zero(rows->words()[2]);
  int votes = 0;
  std::optional<double> listed;  // The latest arc's fifth number.
  double short_rows = 0;         // Since that arc.
  bool negative_amount = false;
  while (rows->advance()) {
    const Words& words = rows->words();
    if (words.size() < kArcHeaderWords) {
      ++short_rows;
      negative_amount = negative_amount || value_or_zero(words.back()) < 0;
      continue;
    }
    if (listed && short_rows > 0 && *listed <= commodities) ++votes;
    if (listed && (*listed > commodities || (short_rows == 0 && *listed != 0))) --votes;
    listed = value_or_zero(words[kArcHeaderWords - 1]);
    short_rows = 0;
  }
  if (votes != 0) return votes > 0;
  return short_rows != commodities && listed.value_or(0) <= commodities &&
         (negative_amount || short_rows == listed.value_or(0) + 2 * commodities);
}

double total_of(const std::vector<Terminal>& ends) {
  Sum total;
  for (const Terminal& end : ends) total += end.amount;
  return total.value();
}

/// Decimals that add up need not do so as doubles, as 0.1 + 0.2 shows.
bool are_balanced(const std::vector<Terminal>& origins, const std::vector<Terminal>& destinations) {
  const double rounding = origins.size() + destinations.size() > 2 ? 1e-15 : 0;
  return std::abs(total_of(origins) - total_of(destinations)) <= rounding * total_of(destinations);
}

/// What the file has said of one commodity so far.
struct Supplies {
  std::vector<Terminal> origins;
  std::vector<Terminal> destinations;
  std::string_view last_origin;  // The spots of their amounts.
  std::string_view last_destination;
  std::optional<int> first_idle;  // Nodes with an amount of 0 are the ends of a zero demand.
  int last_idle = 0;
};

class DatReader {
 public:
  DatReader(const Source& source, Notices& notices)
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
    file_.expect_arc_words(kArcHeaderWords, "\"from to fixed_cost capacity commodities\"", a);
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
    if (words.size() == kArcHeaderWords) file_.refuse_surplus(file_.arc_count(), "arc", "arcs");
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
    (amount > 0 ? supplies.origins : supplies.destinations)
        .push_back(
            {node, file_.numbers().checked_amount(std::abs(amount), words[2], "the amount")});
    (amount > 0 ? supplies.last_origin : supplies.last_destination) = words[2];
  }

  /// Leaves out a commodity that lacks rows, to be counted as missing.
  void add_commodity(int k, const Supplies& supplies) {
    const auto& [origins, destinations, last_origin, last_destination, first_idle, last_idle] =
        supplies;
    if (origins.empty() && destinations.empty()) {
      if (first_idle) data_.commodities.push_back({*first_idle, last_idle, 0});
    } else if (origins.empty()) {
      source_.refuse(
          last_destination,
          {"dat.no_origin",
           "commodity {0} is missing the row of its origin, with a positive amount", k + 1});
    } else if (destinations.empty()) {
      const bool at_end = last_origin.data() + last_origin.size() == source_.end().data();
      if (at_end && k + 1 < file_.commodity_count()) return;
      source_.refuse(
          last_origin,
          {"dat.no_destination",
           "commodity {0} is missing the row of its destination, with a negative amount", k + 1});
    } else if (!are_balanced(origins, destinations)) {
      source_.refuse(last_destination,
                     {"dat.unbalanced", "commodity {0} sends {1} but receives {2}", k + 1,
                      exact_text(total_of(origins)), exact_text(total_of(destinations))});
    } else if (origins.size() == 1 && destinations.size() == 1) {
      data_.commodities.push_back({origins[0].node, destinations[0].node, origins[0].amount});
    } else {
      data_.commodities.push_back({.sources = origins, .sinks = destinations});
    }
  }

  const Source& source_;
  NumberedFile file_;
  InstanceData data_;
  std::vector<Terms> terms_;
};

InstanceData read_dat(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                      Notices& notices) {
  return DatReader(sources[0], notices).read();
}

std::string ceiling_text(double value) { return value == kInfinity ? "-1" : exact_text(value); }

/// Of the wider problem, the format holds only sources that give exactly what the sinks get.
void refuse_other_features(const Instance& instance) {
  if (instance.has_rules()) refuse_wide(instance, "dat");
  InstanceData rest = instance.data();
  for (Commodity& commodity : rest.commodities) {
    if (are_balanced(commodity.sources, commodity.sinks))
      commodity = {.penalty = commodity.penalty};
  }
  if (const Instance plain(std::move(rest)); plain.is_wide()) refuse_wide(plain, "dat");
}

std::string supply_rows(const Instance& instance, int k) {
  std::string rows;
  const auto add = [&](int node, double amount) {
    rows +=
        std::to_string(k + 1) + ' ' + std::to_string(node + 1) + ' ' + exact_text(amount) + '\n';
  };
  for (const auto& [node, amount] : instance.sources(k)) {
    add(node, amount == kInfinity ? instance.commodity(k).demand : amount);
  }
  for (const auto& [node, amount] : instance.sinks(k)) add(node, 0 - amount);
  return rows;
}

Writing write_dat(const Instance& instance, const WriteOptions& /*options*/) {
  if (instance.is_wide()) refuse_other_features(instance);
  const int commodities = instance.commodity_count();
  if (commodities == 0) {
    throw InputError({"dat.no_commodity",
                      "the dat format keeps its costs by commodity, and the instance has none"});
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
  for (int k = 0; k < commodities; ++k) out.text += supply_rows(instance, k);
  note_lost_nodes(instance, 1, out.notices);
  return out;
}

}  // namespace

Format dat_format() {
  return {.name = "dat",
          .recognises = recognises_dat,
          .read = read_dat,
          .write = write_dat,
          .holds_wide = true};
}

}  // namespace capscale
