// Which node a cell names: one that a table of nodes lists, or one that an arc introduces.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/node_names.hpp"
#include "formats/tables/reading/records.hpp"

namespace capscale {

/// The column that tells a table's nodes apart. Where it has none, their numbers from 1 do.
Meaning node_key(const RecordTable& table);

class NodeRegister {
 public:
  /// Adds to `data` the nodes of each table that says more of them than their supplies and demands.
  NodeRegister(const RecordTables& tables, InstanceData& data);

  /// Unless a table lists all nodes, an arc may name a new one.
  int on_arc(const Records& row, Meaning end);
  /// Refuses a name that is unknown.
  int known(const Records& row, Meaning meaning);
  /// Whether both ends are one node. It adds none.
  bool is_loop(const Records& row);

  /// Gives a record's node, or refuses it as unknown. A record that says nothing needs none.
  using Lookup = std::function<int()>;
  /// Calls `visit` for each record of a table of nodes.
  void for_each(const RecordTable& table,
                const std::function<void(const Records&, const Lookup&)>& visit);
  /// The nodes that have one of the roles, in their tables' order. Refuses a role that none has, at
  /// `spot`. Like an arc, it adds the nodes that are new if they are `for_arcs`.
  std::vector<int> with_roles(const std::vector<std::string>& roles, const Spot& spot,
                              bool for_arcs = false);
  /// Call it after the arcs: the nodes that the mapping's `sources` stand for.
  std::vector<int> sources();
  const Spot& first_mention(int node) const { return mentions_[node].first; }

  /// Call it after the arcs: refuses names that are likely slips.
  void check_names() const;
  /// Call it last: notes names that may be slips, and tells apart those that are taken twice.
  void finish();

 private:
  using Index = std::map<std::string, int, std::less<>>;

  /// Within it, equal names are one place.
  struct Scope {
    NodeNames names{};
    std::vector<int> nodes{};  // By name.
    /// What tables call a node by, if that is not its name; and their last resort.
    Index keys{};
    Index ids{};

    std::optional<int> find(const std::string& name) const;
  };

  /// A table of nodes.
  struct Listing {
    const RecordTable* table;
    std::vector<Records> rows{};
    std::vector<std::string> keys{};  // By row.
    std::vector<int> nodes{};         // By row; negative until it is looked up.
    Index by_name{};                  // The first row with each key, name or id.
    Scope own{};                      // If it is separate.
  };

  struct Entry {
    Listing* listing;
    int row;
  };

  struct Mentions {
    Spot first;
    const RecordTable* separate_in = nullptr;
    bool listed = false;
    bool repeated = false;
  };

  void list(const RecordTable& table);
  void add_listed(Listing& listing);
  int listed_node(Listing& listing, int row);
  int add(Scope& scope, const Spot& spot, std::string name);
  std::vector<Listing*> referred_to(const Records& row, Meaning meaning);
  Entry entry_for(const Records& row, Meaning meaning);
  int node_in(const Records& row, Meaning meaning, bool may_add);
  int node_at(Entry entry, bool may_add);
  int node_named(const std::string& name, const Spot& spot, bool may_add);
  void refuse_skipped_nodes(const RecordTable& table) const;
  void note_likely_slips() const;

  const RecordTables& tables_;
  InstanceData& data_;
  std::vector<Listing> listings_;
  Scope shared_;
  std::vector<Mentions> mentions_;
  bool complete_ = false;  // A table lists all nodes.
};

}  // namespace capscale
