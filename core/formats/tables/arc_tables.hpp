// Reads the tables of arcs, of their modules, and of what each commodity pays on them.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/commodity_terms.hpp"
#include "formats/tables/node_register.hpp"
#include "formats/tables/references.hpp"

namespace capscale {

class ArcTables {
 public:
  /// Reads the arcs and their modules into `data`.
  ArcTables(Survey& survey, FileNumbers& numbers, NodeRegister& nodes, InstanceData& data);

  /// Once the commodities are there.
  void read_terms(References& commodities);

  References& references() { return references_; }

 private:
  struct Origin {
    const Table* table;
    std::string_view row;  // The arc's first.
    double distance;
    std::string module;  // The one of a catalogue that it may buy, or empty for all.
  };

  void read_arcs(const Table& table);
  bool joins(const Records& row, int arc);
  void read_modules(const Table& table);
  void count_vehicles();
  std::vector<int> referred_to(const Records& row);
  void add_terms(const Records& row, int arc, const References& commodities, TermsTable& table);
  void add_product_columns(Records& row, int arc, const References& commodities, TermsTable& table);

  Survey& survey_;
  FileNumbers& numbers_;
  NodeRegister& nodes_;
  InstanceData& data_;
  References references_{"arc"};
  std::vector<Origin> origins_;  // By arc.
  std::vector<int> counted_;     // The arcs with a cell under max_modules.
  std::vector<std::pair<int, std::string_view>> rows_by_commodity_;
  std::map<std::pair<int, int>, std::vector<int>> by_ends_;
};

}  // namespace capscale
