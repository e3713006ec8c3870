// OR-Library's capacitated warehouse problems: the counts, a row for each warehouse, and then each
// customer's demand and its costs, with line breaks anywhere between them.
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "formats/benchmarks/numbered_file.hpp"
#include "formats/format.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

/// A dow file with a count missing also opens with two numbers, but its next row is longer.
bool recognises_orlib(const Source& source) {
  std::optional<WordRows> rows = first_row_of_numbers(source.text);
  return rows && rows->words().size() == 2 && rows->advance() && rows->words().size() == 2;
}

class WarehouseFile {
 public:
  /// `rows` rests on the counts.
  WarehouseFile(const Source& source, WordRows rows, Notices& notices)
      : source_(&source),
        notices_(&notices),
        rows_(std::move(rows)),
        numbers_(source, rows_.separator(), notices) {
    rows_.allow_words(kMostWordsInRow);
    for (WordRows ahead = rows_; !ahead.words().empty(); ahead.advance()) {
      for (const std::string_view word : ahead.words()) numbers_.observe(word);
    }
    const Words& counts = rows_.words();
    const std::int64_t sites = numbers_.whole(counts[0], "the count of warehouses");
    const std::int64_t customers = numbers_.whole(counts[1], "the count of customers");
    source.check_counts(counts[0], sites, 0, 1);
    source.check_counts(counts[1], customers, 0, 1);
    source.check_counts(counts[0], sites + customers, sites * customers, 1);
    if (sites == 0 || customers == 0) {
      source.refuse(counts[sites == 0 ? 0 : 1],
                    {"orlib.empty", "there must be at least one warehouse and one customer"});
    }
    sites_ = static_cast<int>(sites);
    customers_ = static_cast<int>(customers);
  }

  InstanceData read() && {
    data_.commodities.resize(1);
    for (int site = 0; site < sites_; ++site) read_site(site);
    taken_ = rows_.words().size();
    for (int customer = 0; customer < customers_; ++customer) read_customer(customer);
    if (const auto surplus = next_word()) {
      source_->refuse(*surplus, {"orlib.surplus",
                                 "this is more than the first row counts: {0} customers, each "
                                 "with a demand and {1} costs",
                                 customers_, sites_});
    }
    return std::move(data_);
  }

 private:
  /// One more than any file within the limits has in all, so that a surplus is seen.
  static constexpr std::size_t kMostWordsInRow = 2 * kMaxCount + 1;

  void read_site(int site) {
    if (!rows_.advance() || rows_.words().size() != 2) {
      source_->refuse(rows_.words().empty() ? source_->end() : rows_.words()[0],
                      {"orlib.warehouse",
                       "expected \"capacity fixed_cost\" for warehouse {0} of the {1} that the "
                       "first row counts",
                       site + 1, sites_});
    }
    const Words& words = rows_.words();
    if (folded(words[0]) == "capacity") {
      source_->refuse(words[0], {"orlib.placeholder",
                                 "OR-Library's capa, capb and capc leave the capacity to be "
                                 "chosen. Replace each word \"capacity\" by a number, such as "
                                 "8000, or by inf for no limit"});
    }
    data_.nodes.push_back({.name = "W" + std::to_string(site + 1),
                           .fixed_cost = numbers_.amount(words[1], "the fixed cost"),
                           .capacity = numbers_.ceiling(words[0], "the capacity")});
    data_.commodities[0].sources.push_back({site, kInfinity});
  }

  void read_customer(int customer) {
    const int node = sites_ + customer;
    const std::string_view first = word_of(customer);
    const double demand = numbers_.amount(first, "the demand");
    data_.nodes.push_back({.name = "C" + std::to_string(customer + 1)});
    data_.commodities[0].sinks.push_back({node, demand});
    bool costs_something = false;
    for (int site = 0; site < sites_; ++site) {
      const std::string_view word = word_of(customer);
      const double cost = numbers_.amount(word, "the cost");  // Of the whole demand.
      costs_something = costs_something || cost > 0;
      const double unit_cost = demand > 0 ? cost / demand : 0;
      data_.arcs.push_back(
          {site, node, numbers_.checked_amount(unit_cost, word, "the unit cost"), kInfinity, 0});
    }
    if (demand == 0 && costs_something) {
      source_->note(*notices_, first,
                    {"orlib.no_demand", "customer {0} has no demand, so its costs are never paid",
                     customer + 1});
    }
  }

  std::optional<std::string_view> next_word() {
    if (taken_ == rows_.words().size()) {
      taken_ = 0;
      if (!rows_.advance()) return std::nullopt;
    }
    return rows_.words()[taken_++];
  }

  std::string_view word_of(int customer) {
    if (const auto word = next_word()) return *word;
    source_->refuse(source_->end(), {"orlib.cut_off",
                                     "the file ends at customer {0} of {1}, where each needs a "
                                     "demand and {2} costs",
                                     customer + 1, customers_, sites_});
  }

  const Source* source_;
  Notices* notices_;
  WordRows rows_;
  NumberReader numbers_;
  std::size_t taken_ = 0;  // Of the current row's words.
  int sites_ = 0;
  int customers_ = 0;
  InstanceData data_;
};

InstanceData read_orlib(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                        Notices& notices) {
  const Source& source = sources[0];
  std::optional<WordRows> rows = first_row_of_numbers(source.text);
  if (!rows || rows->words().size() != 2) {
    source.refuse({"orlib.no_counts", "expected the counts \"warehouses customers\""});
  }
  note_titles(source, *rows, notices);
  return WarehouseFile(source, std::move(*rows), notices).read();
}

}  // namespace

Format orlib_format() { return {"orlib", recognises_orlib, read_orlib}; }

}  // namespace capscale
