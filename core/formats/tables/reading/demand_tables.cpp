#include "formats/tables/reading/demand_tables.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <utility>

#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// The product's own column with this meaning, or else the one for all; or null.
const RecordColumn* column_for(const RecordTable& table, Meaning meaning,
                               const std::string& product) {
  for (const RecordColumn& column : table.columns) {
    if (column.meaning == meaning && !product.empty() && column.product == product) return &column;
  }
  return table.column(meaning);
}

std::optional<double> penalty_in(const Records& row, const RecordColumn* column) {
  if (column == nullptr || !row.has(*column) ||
      NumberReader::means_no_limit(row.cell(*column).text))
    return std::nullopt;
  return column->is_partial() ? row.cost(*column, "the penalty", nullptr)
                              : row.cost(column->meaning, "the penalty");
}

class CommodityReader {
 public:
  CommodityReader(const RecordTables& tables, NodeRegister& nodes, InstanceData& data)
      : tables_(tables), nodes_(nodes), data_(data) {}

  References read() {
    for (const bool matrices : {false, true}) {
      for (const RecordTable* table : tables_.of({TableKind::kDemands})) {
        if ((table->layout == Layout::kMatrix) == matrices) read_pairs(*table);
      }
    }
    read_by_node();
    for (const auto& [k, terminals] : by_node_) {
      check_terminals(data_.commodities[k], terminals.first_row);
      set_penalties(terminals.penalties, data_.commodities[k]);
    }
    if (!by_node_.empty()) references_.number_the_rest();
    data_.ids.commodities = references_.ids();
    return std::move(references_);
  }

 private:
  /// What the rows of sinks state, if only as none.
  using Penalties = std::map<int, std::optional<double>>;

  /// A commodity with sources and sinks.
  struct ByNode {
    Spot first_row;
    Penalties penalties{};
  };

  Commodity& add(const Records& row) {
    row.spot().source->check_counts(row.spot().text, std::ssize(data_.nodes),
                                    std::ssize(data_.arcs), std::ssize(data_.commodities) + 1);
    return data_.commodities.emplace_back();
  }

  void read_pairs(const RecordTable& table) {
    const bool has_supplies = !tables_.of({TableKind::kSupplies}).empty();
    for (Records row(tables_, table); row.advance();) {
      const auto empty = [&row](Meaning meaning) { return row.cell(meaning).text.empty(); };
      if (has_supplies && empty(kFrom) && empty(kTo) && empty(kDemand) && !empty(kCommodity)) {
        keep_place(row);
        continue;
      }
      for (const RecordColumn& column : table.columns) {
        if (column.meaning == kDemand && (column.is_partial() || &column == table.column(kDemand)))
          read_pair(row, column);
      }
    }
  }

  void read_pair(const Records& row, const RecordColumn& column) {
    // A matrix has a cell for every pair, and a product's column for every row.
    if (row.table().layout == Layout::kMatrix || column.is_partial()) {
      if (!row.has(column) || (!row.number(column) && nodes_.is_loop(row))) return;
      if (row.amount(column, "the demand") == 0) return;
    }
    Commodity& commodity = add(row);
    column.is_partial() ? references_.add(column.product, std::nullopt) : references_.add(row);
    commodity.single_path = row.flag(kUnsplittable);
    commodity.origin = nodes_.known(row, kFrom);
    commodity.destination = nodes_.known(row, kTo);
    commodity.demand = row.amount(column, "the demand");
    commodity.penalty = penalty_in(row, column_for(row.table(), kPenalty, column.product));
  }

  /// For a commodity whose sources and sinks follow in another table.
  void keep_place(const Records& row) {
    by_node_.emplace(static_cast<int>(data_.commodities.size()), ByNode{row.spot()});
    add(row).penalty = penalty_in(row, row.table().column(kPenalty));
    references_.add(row);
    if (!row.flag(kUnsplittable)) return;
    row.refuse(kUnsplittable,
               {"instance.single_path",
                "a single path needs one origin and one destination, not sources and sinks"});
  }

  int commodity_of(const Records& row, const RecordColumn& amounts) {
    const RecordColumn* named = amounts.is_partial() ? nullptr : row.table().column(kCommodity);
    std::string key = named == nullptr ? amounts.product : row.text(kCommodity);
    if (named != nullptr && key.empty())
      row.refuse(kCommodity, {"supply.no_commodity", "expected a commodity, found an empty cell"});
    if (key.empty() && unnamed_) return *unnamed_;
    std::optional<int> k;
    if (named != nullptr && named->numbered_from && listed_commodities_ > 0) {
      k = row.ordinal(kCommodity, "commodity", listed_commodities_);
    } else if (const std::vector<int>* known = references_.with_key(key)) {
      k = known->front();
    }
    if (k && by_node_.contains(*k)) return *k;
    if (k) {
      row.refuse(kCommodity,
                 {"supply.also_paired", "the commodity {0} already has an origin and a destination",
                  cited(key)});
    }
    k = static_cast<int>(data_.commodities.size());
    add(row);
    by_node_.emplace(*k, ByNode{row.spot()});
    if (key.empty()) unnamed_ = k;
    references_.add(key.empty() ? std::nullopt : std::optional(std::move(key)), std::nullopt);
    return *k;
  }

  void read_by_node() {
    const auto tables = tables_.of({TableKind::kNodes, TableKind::kSupplies});
    const std::vector<int> producers = nodes_.sources();
    producers_ = {producers.begin(), producers.end()};
    listed_commodities_ = data_.commodities.size();
    has_demands_ = std::any_of(tables.begin(), tables.end(),
                               [](const RecordTable* each) { return each->reads_any({kDemand}); });
    for (const RecordTable* table : tables) {
      nodes_.for_each(*table, [&](const Records& row, const NodeRegister::Lookup& node_of) {
        for (const RecordColumn& column : table->columns) {
          if (column.is_partial()) read_amount(row, column, node_of);
        }
        for (const Meaning side : {kSupply, kDemand, kSupplyOrDemand}) {
          if (row.reads(side)) read_amount(row, *table->column(side), node_of);
        }
      });
    }
    check_lists(0, std::ssize(producers) * std::ssize(by_node_));
    for (const auto& [k, terminals] : by_node_) {
      for (const int n : producers) {
        if (!supplied_.contains(n)) data_.commodities[k].sources.push_back({n, kInfinity});
      }
    }
  }

  /// A negative supply is a demand, and the other way round.
  void read_amount(const Records& row, const RecordColumn& column,
                   const NodeRegister::Lookup& node_of) {
    const Meaning side = column.meaning;
    if ((side != kSupply && side != kDemand && side != kSupplyOrDemand) || !row.has(column)) return;
    const bool is_supply =
        side == kSupply || (side == kSupplyOrDemand && producers_.contains(node_of()));
    const double amount = is_supply && NumberReader::means_no_limit(row.cell(column).text)
                              ? kInfinity
                              : row.signed_number(column, is_supply ? "the supply" : "the demand");
    if (is_supply && has_demands_ && row.cell(column).text == "-1" && row.is_in_file(column)) {
      row.ask(column,
              {"supply.minus_one", "does a supply of -1 stand for no limit, or for a demand of 1?"},
              {row.replacing(column, "inf"), row.replacing(column, "-1")});
    }
    // Only our own layout, with a column for each side, tells a source of nothing from a sink.
    const bool keeps_zero = row.reads(kCommodity) && row.reads(kSupply) && row.reads(kDemand) &&
                            row.has(kSupply) != row.has(kDemand);
    const bool supplies = is_supply == (amount >= 0);
    if (supplies && !producers_.empty()) supplied_.insert(node_of());
    if (amount == 0 && !keeps_zero) return;
    const int k = commodity_of(row, column);
    Commodity& commodity = data_.commodities[k];
    (supplies ? commodity.sources : commodity.sinks).push_back({node_of(), std::abs(amount)});
    if (!supplies) read_penalty(row, column.product, k);
  }

  void read_penalty(const Records& row, const std::string& product, int k) {
    const RecordColumn* own = column_for(row.table(), kSinkPenalty, product);
    const RecordColumn* general = column_for(row.table(), kPenalty, product);
    if (own == nullptr && general == nullptr) return;
    Commodity& commodity = data_.commodities[k];
    const int sink = commodity.sinks.back().node;
    const bool is_own = own != nullptr && row.has(*own);
    const RecordColumn* column = is_own ? own : general;
    const auto penalty = column == nullptr ? commodity.penalty : penalty_in(row, column);
    if (is_own && penalty) commodity.sink_penalties[sink] = *penalty;
    if (by_node_.at(k).penalties.emplace(sink, penalty).first->second == penalty) return;
    row.spot(column == nullptr ? *own : *column)
        .refuse({"supply.penalties", "this sink is listed before with another penalty"});
  }

  /// A penalty that all rows share is the commodity's.
  static void set_penalties(const Penalties& stated, Commodity& commodity) {
    if (stated.empty()) return;
    const std::optional<double> first = stated.begin()->second;
    const auto is_set = [&](const auto& each) {
      return each.second == commodity.penalty_at(each.first);
    };
    const auto is_first = [&](const auto& each) { return each.second == first; };
    if (std::all_of(stated.begin(), stated.end(), is_set)) return;
    if (std::all_of(stated.begin(), stated.end(), is_first)) {
      commodity.penalty = first;
      return;
    }
    for (const Terminal& sink : commodity.sinks) {
      const auto own = stated.find(sink.node);
      const std::optional<double> penalty = own == stated.end() ? commodity.penalty : own->second;
      if (penalty) commodity.sink_penalties[sink.node] = *penalty;
    }
    commodity.penalty.reset();
  }

  static void check_terminals(const Commodity& commodity, const Spot& first_row) {
    if (commodity.sources.empty())
      first_row.refuse({"supply.no_source",
                        "no node supplies the commodity of this row. Give the plants a column "
                        "\"supply\", or mark their table as the sources"});
    if (!commodity.sinks.empty()) return;
    first_row.refuse({"supply.no_sink",
                      "no node has a demand for the commodity of this row. Add a column "
                      "\"demand\", or write a demand as a negative supply"});
  }

  const RecordTables& tables_;
  NodeRegister& nodes_;
  InstanceData& data_;
  References references_{kCommodity};
  std::map<int, ByNode> by_node_;
  std::optional<int> unnamed_;          // The one commodity of tables without a column for it.
  std::size_t listed_commodities_ = 0;  // By the tables of demands.
  bool has_demands_ = false;            // By node, in a column of their own.
  std::set<int> producers_;             // The mapping's sources.
  std::set<int> supplied_;              // The nodes whose supply a cell states.
};

}  // namespace

References read_commodities(const RecordTables& tables, NodeRegister& nodes, InstanceData& data) {
  return CommodityReader(tables, nodes, data).read();
}

}  // namespace capscale
