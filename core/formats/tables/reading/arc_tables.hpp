// Reads the tables of arcs and lanes, of their modules, and of what each commodity pays on them.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "formats/commodity_terms.hpp"
#include "formats/tables/reading/node_register.hpp"
#include "formats/tables/reading/references.hpp"

namespace capscale {

class ArcTables {
 public:
  /// Reads the arcs and their modules into `data`.
  ArcTables(const RecordTables& tables, NodeRegister& nodes, InstanceData& data);

  /// Once the commodities are there.
  void read_terms(References& commodities);

  References& references() { return references_; }

 private:
  /// While a table is read whose records may be further commodities or modules of an arc.
  struct Joining {
    Meaning id = Meaning::kNone;  // It tells parallel arcs apart.
    std::map<std::tuple<int, int, std::string_view>, int> latest{};
    bool happened = false;
  };

  void read_arcs(const RecordTable& table);
  void add(const ArcRecord& record, int from, int to, Joining& joining);
  bool joins(const Records& row, int arc);
  void settle_directions();
  void read_modules(const RecordTable& table);
  void count_vehicles();
  void keep_distances();
  bool is_no_arc(const Records& row);
  const std::vector<int>* between(int from, int to);
  std::vector<int> referred_to(const Records& row);
  void divide_by_demands();
  ArcRecord for_commodity(int arc, int commodity) const;
  void add_terms(const Records& row, int arc, const References& commodities, TermsTable& terms);
  void add_product_columns(const RecordTable& table, const References& commodities,
                           TermsTable& terms);
  void ban_unlisted(const RecordTable& table, TermsTable& terms);

  const RecordTables& tables_;
  NodeRegister& nodes_;
  InstanceData& data_;
  References references_{Meaning::kArc};
  std::vector<ArcRecord> origins_;  // By arc.
  std::vector<std::pair<int, Records>> rows_by_commodity_;
  std::map<std::pair<int, int>, std::vector<int>> by_ends_;  // Filled on first use.
  std::map<std::pair<int, int>, double> demands_;  // By node and commodity, if a cost needs them.
  std::int64_t measured_pairs_ = 0;
};

}  // namespace capscale
