#include "formats/tables/demand_tables.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using enum Meaning;

class Reader {
 public:
  Reader(Survey& survey, FileNumbers& numbers, NodeRegister& nodes, InstanceData& data)
      : survey_(survey), numbers_(numbers), nodes_(nodes), data_(data) {}

  References read() {
    for (const Table* table : survey_.all(TableKind::kDemands)) read_list(*table);
    for (const Table* table : survey_.all(TableKind::kMatrix)) read_matrix(*table);
    for (const Table& table : survey_.tables) {
      if (table.lists_nodes()) read_by_node(table);
    }
    share_producers();
    for (const auto& [k, terminals] : by_node_) {
      check_terminals(data_.commodities[k], terminals);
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
    const Source* source;
    std::string_view first_row;
    Penalties penalties{};
  };

  Commodity& add(const Records& row) {
    row.table().source->check_counts(row.row().text, nodes_.count(), std::ssize(data_.arcs),
                                     std::ssize(data_.commodities) + 1);
    return data_.commodities.emplace_back();
  }

  static std::optional<double> penalty_in(const Records& row) {
    if (!row.has(kPenalty) || NumberReader::means_no_limit(row.cell(kPenalty).text))
      return std::nullopt;
    return row.cost(kPenalty, "the penalty");
  }

  void read_list(const Table& table) {
    table.source->check_counts(table.header, nodes_.count(), std::ssize(data_.arcs),
                               std::ssize(table.rows));
    const bool supplies = survey_.has(TableKind::kSupplies);
    for (Records row(table, numbers_); row.advance();) {
      const auto empty = [&row](Meaning meaning) { return row.cell(meaning).text.empty(); };
      Commodity& commodity = add(row);
      references_.add(row, kCommodity);
      // This row keeps the place of a commodity whose sources and sinks follow.
      if (supplies && empty(kFrom) && empty(kTo) && empty(kDemand) && !empty(kCommodity)) {
        by_node_[static_cast<int>(data_.commodities.size()) - 1] = {table.source, row.row().text};
        if (row.flag(kUnsplittable)) {
          row.refuse(kUnsplittable,
                     {"instance.single_path",
                      "a single path needs one origin and one destination, not sources and sinks"});
        }
      } else {
        commodity.single_path = row.flag(kUnsplittable);
        commodity.origin = nodes_.known(row, kFrom);
        commodity.destination = nodes_.known(row, kTo);
        commodity.demand = row.amount(kDemand, "the demand");
      }
      commodity.penalty = penalty_in(row);
    }
  }

  void read_matrix(const Table& table) {
    const Meaning side = table.columns[0].meaning;
    for (Records row(table, numbers_); row.advance();) {
      if (is_total(row.cell(side).text) && !nodes_.find(row.cell(side))) continue;
      for (const Column& column : table.columns) {
        const std::string_view cell = row.row().cell(column.place).text;
        if (column.meaning != kDemand || says_nothing(cell) || folded(cell) == "x") continue;
        const double demand = row.amount(column, "the demand");
        if (demand == 0) continue;
        int origin = nodes_.known(row, side);
        int destination = nodes_.known(*table.source, column.title);
        if (side == kTo) std::swap(origin, destination);
        add(row) = {origin, destination, demand};
        references_.add(std::nullopt, std::nullopt);
      }
    }
    table.source->note(*survey_.notices, table.header,
                       {"demand.matrix", "took this matrix for demands, with a row for each {0}",
                        side == kTo ? term("destination") : term("origin")});
  }

  int commodity_of(const Records& row, const std::string& key) {
    if (row.reads(kCommodity) && key.empty()) {
      row.refuse(kCommodity, {"supply.no_commodity", "expected a commodity, found an empty cell"});
    }
    if (key.empty() && unnamed_) return *unnamed_;
    if (const std::vector<int>* known = references_.with_key(key)) {
      if (by_node_.contains(known->front())) return known->front();
      row.refuse(kCommodity,
                 {"supply.also_paired", "the commodity {0} already has an origin and a destination",
                  cited(key)});
    }
    const int k = static_cast<int>(data_.commodities.size());
    add(row);
    references_.add(key.empty() ? std::nullopt : std::optional(key), std::nullopt);
    by_node_[k] = {row.table().source, row.row().text};
    if (key.empty()) unnamed_ = k;
    return k;
  }

  bool is_producer(const Records& row) const {
    return survey_.producers_supply && (row.table().column(kNode)->heading.has(sense::kProducer) ||
                                        is_producer_role(row.cell(kRole).text));
  }

  void read_by_node(const Table& table) {
    const Column* demands = table.column(kDemand);
    // Only our own layout, with a column for each side, tells a source of nothing from a sink.
    const bool keeps_zeros = table.reads(kCommodity) && table.reads(kSupply) && demands != nullptr;
    for (Records row(table, numbers_); row.advance();) {
      if (is_total_of_nodes(row, survey_)) {
        table.source->note(*survey_.notices, row.row().text,
                           ignored_row(row.row().filled_cells()[0]));
        continue;
      }
      read_product_columns(row);
      const bool both = row.has(kSupply) && row.has(kDemand);
      bool supplied = false;
      for (const Meaning side : {kSupply, kDemand}) {
        if (!row.has(side)) continue;
        const bool unlimited = side == kSupply && NumberReader::means_no_limit(row.cell(side).text);
        const double amount =
            unlimited ? kInfinity
                      : row.signed_number(side, side == kSupply ? "the supply" : "the demand");
        if (amount == 0 && (both || !keeps_zeros)) continue;
        const bool own_amount =
            side == kDemand && is_producer(row) && (!demands->heading.has(sense::kDemand));
        const bool supplies = (side == kSupply || own_amount) == (amount >= 0);
        add_terminal(row, name_in(row.cell(kCommodity)), supplies, std::abs(amount));
        supplied = supplied || supplies;
      }
      if (!supplied && is_producer(row))
        producers_.push_back({nodes_.known(row, kNode), kInfinity});
    }
  }

  void read_product_columns(const Records& row) {
    for (const Column& column : row.table().columns) {
      if (column.commodity.empty() || says_nothing(row.row().cell(column.place).text)) continue;
      const bool supplies = column.meaning == kSupply;
      const double amount = row.signed_number(column, supplies ? "the supply" : "the demand");
      if (amount != 0)
        add_terminal(row, column.commodity, supplies == (amount > 0), std::abs(amount));
    }
  }

  void add_terminal(const Records& row, const std::string& product, bool supplies, double amount) {
    const int k = commodity_of(row, product);
    Commodity& commodity = data_.commodities[k];
    (supplies ? commodity.sources : commodity.sinks).push_back({nodes_.known(row, kNode), amount});
    if (supplies || !row.reads(kPenalty)) return;
    const int sink = commodity.sinks.back().node;
    std::optional<double> penalty = penalty_in(row);
    // Under this heading each is the sink's own, and an empty cell leaves the commodity's.
    if (squeezed(row.table().column(kPenalty)->title.text) == "sinkpenalty") {
      if (penalty) commodity.sink_penalties[sink] = *penalty;
      if (!row.has(kPenalty)) penalty = commodity.penalty;
    }
    if (by_node_[k].penalties.emplace(sink, penalty).first->second != penalty)
      row.refuse(kPenalty, {"supply.penalties", "this sink is listed before with another penalty"});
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

  void share_producers() {
    if (producers_.empty()) return;
    for (const auto& [k, terminals] : by_node_) {
      std::vector<Terminal>& sources = data_.commodities[k].sources;
      check_lists(0, std::ssize(producers_) * std::ssize(by_node_));
      sources.insert(sources.end(), producers_.begin(), producers_.end());
    }
    survey_.notices->push_back(
        {"supply.producers", "took the plants and suppliers for sources, each up to its capacity"});
  }

  static void check_terminals(const Commodity& commodity, const ByNode& terminals) {
    if (commodity.sources.empty()) {
      terminals.source->refuse(terminals.first_row,
                               {"supply.no_source", "no node supplies the commodity of this row"});
    }
    if (commodity.sinks.empty()) {
      terminals.source->refuse(terminals.first_row,
                               {"supply.no_sink",
                                "no node has a demand for the commodity of this row. Add a column "
                                "\"demand\", or write a demand as a negative supply"});
    }
  }

  Survey& survey_;
  FileNumbers& numbers_;
  NodeRegister& nodes_;
  InstanceData& data_;
  References references_{"commodity"};
  std::map<int, ByNode> by_node_;
  std::optional<int> unnamed_;  // The one commodity of tables without a column for it.
  std::vector<Terminal> producers_;
};

}  // namespace

References read_commodities(Survey& survey, FileNumbers& numbers, NodeRegister& nodes,
                            InstanceData& data) {
  return Reader(survey, numbers, nodes, data).read();
}

}  // namespace capscale
