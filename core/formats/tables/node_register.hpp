// The nodes of a set of tables: those that tables of nodes list, and those that arcs introduce.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/node_names.hpp"
#include "formats/tables/records.hpp"

namespace capscale {

class NodeRegister {
 public:
  /// Reads the tables of nodes, but not their supplies and demands.
  NodeRegister(const Survey& survey, FileNumbers& numbers);

  /// Unless a table lists all nodes, an arc may name a new one.
  int on_arc(const Records& row, Meaning end);
  /// Refuses a name that is unknown.
  int known(const Source& source, const Cell& cell);
  int known(const Records& row, Meaning meaning);
  std::optional<int> find(const Cell& cell) const;
  int count() const { return static_cast<int>(nodes_.size()); }

  /// Call it after the arcs: refuses names that are likely slips.
  void check_names() const;
  /// Call it last: notes names that may be slips, and charges the nodes' unit costs to their arcs.
  void finish(InstanceData& data);

 private:
  struct Mentions {
    const Source* source;
    std::string_view first;
    bool listed = false;
    bool on_arc = false;
    bool repeated = false;
    double handling_cost = 0;
  };

  void read(const Table& table, FileNumbers& numbers);
  int listed_node(const Records& row);
  int add(const Source& source, std::string_view spot, std::string name);
  void charge_handling(InstanceData& data) const;
  void refuse_skipped_nodes() const;
  void note_likely_slips() const;

  const Survey& survey_;
  NodeNames names_;
  /// What tables call a node by, if that is not its name; and their last resort.
  std::map<std::string, int, std::less<>> keys_;
  std::map<std::string, int, std::less<>> other_names_;
  std::vector<Node> nodes_;
  std::vector<std::string> ids_;
  std::vector<Mentions> mentions_;
  bool complete_ = false;  // A table lists all nodes.
  bool geographic_ = false;
};

/// A row of sums below a table of nodes.
bool is_total_of_nodes(const Records& row, const Survey& survey);

}  // namespace capscale
