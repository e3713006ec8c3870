#include "formats/tables/reading/node_register.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Among the sources, unless it is a role: the nodes that arcs leave and never enter.
constexpr std::string_view kOriginsRole = "origins";

constexpr int kNotLookedUp = -1;
constexpr int kBeingLookedUp = -2;

std::string without_digits(std::string_view name) {
  std::string rest = folded(name);
  std::erase_if(rest, is_digit);
  return rest;
}

/// Whether its cells are looked up in tables of nodes, and are not names in their own right.
bool refers(const RecordColumn* column) {
  return column != nullptr && (!column->refers_to.empty() || column->numbered_from);
}

bool refers(const RecordTable& table) { return refers(table.column(node_key(table))); }

/// The nodes of other tables are numbered as the arcs introduce them.
bool describes_nodes(const RecordTable& table) {
  return table.lists_all || table.separate ||
         table.reads_any({kName, kId, kX, kLongitude, kFixedCost, kCapacity, kUnitCost, kStatus,
                          kSiteModules, kModuleCapacity, kSingleSource});
}

}  // namespace

Meaning node_key(const RecordTable& table) {
  for (const Meaning meaning : {kNode, kId, kName}) {
    if (table.reads(meaning)) return meaning;
  }
  return kNone;
}

std::optional<int> NodeRegister::Scope::find(const std::string& name) const {
  const auto in = [&name](const Index& index) -> std::optional<int> {
    const auto found = index.empty() ? index.end() : index.find(composed(name));
    return found == index.end() ? std::nullopt : std::optional(found->second);
  };
  if (const std::optional<int> n = in(keys)) return n;
  const std::optional<int> named = names.find(name);
  return named ? nodes[*named] : in(ids);
}

NodeRegister::NodeRegister(const RecordTables& tables, InstanceData& data)
    : tables_(tables), data_(data) {
  for (const RecordTable* table : tables.of({TableKind::kNodes, TableKind::kSupplies}))
    list(*table);
  for (const bool referring : {false, true}) {
    for (Listing& listing : listings_) {
      if (refers(*listing.table) == referring && describes_nodes(*listing.table))
        add_listed(listing);
    }
  }
  for (const Listing& listing : listings_) complete_ = complete_ || listing.table->lists_all;
}

void NodeRegister::list(const RecordTable& table) {
  Listing& listing = listings_.emplace_back(Listing{&table});
  const Meaning key = node_key(table);
  for (Records row(tables_, table); row.advance();) {
    listing.rows.push_back(row);
    listing.keys.push_back(key == kNone ? std::to_string(listing.rows.size()) : row.text(key));
  }
  listing.nodes.resize(listing.rows.size(), kNotLookedUp);
  for (const Meaning meaning : {kNode, kName, kId}) {
    for (int r = 0; r < std::ssize(listing.rows); ++r) {
      const std::string name = meaning == kNode ? listing.keys[r] : listing.rows[r].text(meaning);
      if (!name.empty()) listing.by_name.emplace(composed(name), r);
    }
  }
}

void NodeRegister::add_listed(Listing& listing) {
  const RecordTable& table = *listing.table;
  std::set<int> seen;
  for (int r = 0; r < std::ssize(listing.rows); ++r) {
    const int n = refers(table) ? node_at({&listing, r}, true) : listed_node(listing, r);
    listing.nodes[r] = n;
    mentions_[n].listed = true;
    if (seen.insert(n).second || table.describes != TableKind::kNodes) continue;
    listing.rows[r].refuse(node_key(table),
                           {"node.twice", "the node {0} is listed twice", cited(listing.keys[r])});
  }
}

int NodeRegister::listed_node(Listing& listing, int r) {
  const Records& row = listing.rows[r];
  const std::string& key = listing.keys[r];
  const Meaning by = node_key(*listing.table);
  if (by != kNone) row.node_name(by);  // Refuses what is no name.
  const Spot spot = row.spot(by);
  Scope& scope = listing.table->separate ? listing.own : shared_;
  const bool named = by != kName && !row.cell(kName).text.empty();
  std::optional<int> n = scope.find(key);
  // Within a table, two ways to write an accent are two nodes.
  if (n && !named && data_.nodes[*n].name != key && mentions_[*n].first.source == spot.source &&
      !scope.keys.contains(composed(key)))
    n.reset();
  if (!n && named && scope.names.find(row.text(kName))) {
    row.refuse(kName, {"node.name_taken",
                       "the node {0} is listed twice. Ignore this column of names or, if the other "
                       "is in another table, mark this table's nodes as separate places",
                       cited(row.text(kName))});
  }
  if (!n) n = add(scope, spot, named ? row.node_name(kName) : key);
  if (listing.table->separate) mentions_[*n].separate_in = listing.table;
  if (named) {
    scope.keys.emplace(composed(key), *n);
    data_.ids.nodes[*n] = key;
  } else if (by != kId && !row.cell(kId).text.empty()) {
    data_.ids.nodes[*n] = row.text(kId);
    scope.ids.emplace(composed(row.text(kId)), *n);
  }
  return *n;
}

int NodeRegister::add(Scope& scope, const Spot& spot, std::string name) {
  scope.names.add(*spot.source, spot.text, {name});
  scope.nodes.push_back(static_cast<int>(data_.nodes.size()));
  data_.nodes.push_back({std::move(name)});
  data_.ids.nodes.emplace_back();
  mentions_.push_back({spot});
  return scope.nodes.back();
}

std::vector<NodeRegister::Listing*> NodeRegister::referred_to(const Records& row, Meaning meaning) {
  const std::vector<std::string>& names = row.table().column(meaning)->refers_to;
  std::vector<Listing*> found;
  for (const std::string& name : names) {
    const auto named = std::find_if(listings_.begin(), listings_.end(),
                                    [&](const Listing& each) { return each.table->name == name; });
    if (named == listings_.end()) {
      row.refuse(meaning, {"mapping.not_nodes",
                           "this column refers to {0}, which is no table of nodes", cited(name)});
    }
    found.push_back(&*named);
  }
  for (Listing& listing : listings_) {
    const RecordTable& table = *listing.table;
    if (names.empty() && table.describes == TableKind::kNodes && !table.separate && !refers(table))
      found.push_back(&listing);
  }
  return found;
}

NodeRegister::Entry NodeRegister::entry_for(const Records& row, Meaning meaning) {
  const RecordColumn& column = *row.table().column(meaning);
  const std::vector<Listing*> listings = referred_to(row, meaning);
  if (column.numbered_from) {
    std::size_t count = 0;
    for (const Listing* listing : listings) count += listing->rows.size();
    int number = row.ordinal(meaning, "node", count);
    for (Listing* listing : listings) {
      if (number < std::ssize(listing->rows)) return {listing, number};
      number -= static_cast<int>(listing->rows.size());
    }
  }
  const std::string name = composed(row.node_name(meaning));
  for (Listing* listing : listings) {
    const auto found = listing->by_name.find(name);
    if (found != listing->by_name.end()) return {listing, found->second};
  }
  std::vector<Message> tables;
  for (const std::string& each : column.refers_to) tables.emplace_back(cited(each));
  const Message why("node.not_in", "it is not in the table {0}", listed(tables));
  const Spot spot = row.spot(meaning);
  const Scope& scope = listings[0]->table->separate ? listings[0]->own : shared_;
  scope.names.index_of(*spot.source, spot.text, name, why);  // Suggests the nearest name.
  spot.refuse({"node.unknown", "unknown node {0}: {1}", cited(name), why});
}

int NodeRegister::node_in(const Records& row, Meaning meaning, bool may_add) {
  if (refers(row.table().column(meaning))) return node_at(entry_for(row, meaning), may_add);
  if (const std::optional<int> n = shared_.find(row.text(meaning))) return *n;
  const std::string name = row.node_name(meaning);
  const Listing* apart = nullptr;
  for (const Listing& listing : listings_) {
    if (refers(*listing.table) || !listing.by_name.contains(composed(name))) continue;
    if (!listing.table->separate) return node_named(name, row.spot(meaning), may_add);
    apart = &listing;
  }
  if (apart == nullptr) return node_named(name, row.spot(meaning), may_add);
  row.refuse(meaning, {"mapping.separate",
                       "{0} is in the separate table {1}, so this column needs \"refers_to\"",
                       cited(name), cited(apart->table->name)});
}

int NodeRegister::node_at(Entry entry, bool may_add) {
  int& node = entry.listing->nodes[entry.row];
  if (node >= 0) return node;
  const Records& row = entry.listing->rows[entry.row];
  const Meaning key = node_key(row.table());
  if (std::exchange(node, kBeingLookedUp) == kBeingLookedUp)
    row.refuse(key, {"mapping.circular", "the tables of nodes refer to each other in a circle"});
  if (refers(row.table())) return node = node_in(row, key, may_add);
  if (key != kNone) row.node_name(key);
  return node = node_named(entry.listing->keys[entry.row], row.spot(key), may_add);
}

int NodeRegister::node_named(const std::string& name, const Spot& spot, bool may_add) {
  if (const std::optional<int> n = shared_.find(name)) return *n;
  if (may_add && !complete_) return add(shared_, spot, name);
  return shared_.names.index_of(
      *spot.source, spot.text, name,
      complete_ ? term("it is not in the nodes table") : term("no arc starts or ends there"));
}

int NodeRegister::on_arc(const Records& row, Meaning end) {
  const auto count = std::ssize(data_.nodes);
  const int n = node_in(row, end, true);
  mentions_[n].repeated = n < count || refers(row.table().column(end));
  return n;
}

int NodeRegister::known(const Records& row, Meaning meaning) {
  const int n = node_in(row, meaning, false);
  mentions_[n].repeated = true;
  return n;
}

bool NodeRegister::is_loop(const Records& row) {
  // A node that has no number yet goes by its name.
  const auto identity = [&](Meaning end) -> std::pair<int, std::string> {
    const Records* at = &row;
    std::string name = row.text(end);
    for (std::size_t step = 0; refers(at->table().column(end)) && step < listings_.size(); ++step) {
      const auto [listing, r] = entry_for(*at, end);
      if (listing->nodes[r] >= 0) return {listing->nodes[r], ""};
      at = &listing->rows[r];
      end = node_key(at->table());
      name = listing->keys[r];
    }
    const std::optional<int> n = shared_.find(name);
    return {n.value_or(kNotLookedUp), n ? "" : name};
  };
  return row.reads(kFrom) && row.reads(kTo) && identity(kFrom) == identity(kTo);
}

void NodeRegister::for_each(const RecordTable& table,
                            const std::function<void(const Records&, const Lookup&)>& visit) {
  for (Listing& listing : listings_) {
    for (int r = 0; listing.table == &table && r < std::ssize(listing.rows); ++r) {
      visit(listing.rows[r], [&] {
        const int n = node_at({&listing, r}, false);
        mentions_[n].repeated = true;
        return n;
      });
    }
  }
}

std::vector<int> NodeRegister::with_roles(const std::vector<std::string>& roles, const Spot& spot,
                                          bool for_arcs) {
  std::map<std::string, bool> in_use;
  for (const std::string& role : roles) in_use[folded(composed(role))] = false;
  const auto is_wanted = [&](const std::string& role) {
    const auto found = in_use.find(folded(composed(role)));
    return found != in_use.end() && (found->second = true);
  };
  std::vector<int> nodes;
  std::set<int> seen;
  for (Listing& listing : listings_) {
    const bool all = is_wanted(listing.table->name);
    for (int r = 0; r < std::ssize(listing.rows); ++r) {
      const Records& row = listing.rows[r];
      if (!(row.has(kRole) && is_wanted(row.text(kRole))) && !all) continue;
      const int n = node_at({&listing, r}, for_arcs);
      mentions_[n].repeated = true;
      if (seen.insert(n).second) nodes.push_back(n);
    }
  }
  for (const std::string& role : roles) {
    if (in_use[folded(composed(role))]) continue;
    spot.refuse({"node.no_role",
                 "no node has the role {0}: a role is the name of a table of nodes, or a cell in "
                 "its column of roles",
                 cited(role)});
  }
  return nodes;
}

std::vector<int> NodeRegister::sources() {
  const auto has_that_role = [](const Listing& listing) {
    return folded(listing.table->name) == kOriginsRole ||
           std::any_of(listing.rows.begin(), listing.rows.end(), [](const Records& row) {
             return row.has(kRole) && folded(row.text(kRole)) == kOriginsRole;
           });
  };
  std::vector<std::string> roles = tables_.mapping().sources;
  const bool by_arcs = std::none_of(listings_.begin(), listings_.end(), has_that_role) &&
                       std::erase(roles, kOriginsRole) > 0;
  const Source mapping{"mapping, \"sources\"", ""};
  std::vector<int> nodes = with_roles(roles, {&mapping, {}});
  if (!by_arcs) return nodes;
  std::set<int> origins;
  for (const Arc& arc : data_.arcs) origins.insert(arc.from);
  for (const Arc& arc : data_.arcs) origins.erase(arc.to);
  for (const int n : nodes) origins.erase(n);
  for (const int n : origins) {
    mentions_[n].repeated = true;
    nodes.push_back(n);
  }
  return nodes;
}

void NodeRegister::check_names() const {
  if (complete_) return;
  const std::vector<Node>& named = shared_.names.nodes();
  if (const auto twins = first_twins(named)) {
    const Spot& earlier = first_mention(shared_.nodes[twins->first]);
    first_mention(shared_.nodes[twins->second])
        .refuse({"node.twins",
                 "{0} is nearly {1} of line {2}. Spell them alike or, if they are two nodes, add a "
                 "table node,x,y",
                 cited(named[twins->second].name), cited(named[twins->first].name),
                 earlier.source->line_of(earlier.text)});
  }
  std::vector<bool> reached(data_.nodes.size());
  for (const Arc& arc : data_.arcs) reached[arc.from] = reached[arc.to] = true;
  // A site that no arc reaches may be one that arcs spell otherwise, and then use for free.
  for (std::size_t n = 0; n < reached.size(); ++n) {
    if (reached[n]) continue;
    const std::string& name = data_.nodes[n].name;
    const std::optional<int> near = shared_.names.nearest(name);
    if (near && !mentions_[shared_.nodes[*near]].listed) {
      mentions_[n].first.refuse({"node.off_arcs", "no arc starts or ends at {0}. Did you mean {1}?",
                                 cited(name), cited(named[*near].name)});
    }
    mentions_[n].first.note(tables_.notices(),
                            {"node.unreached", "no arc starts or ends at {0}", cited(name)});
    if (tables_.notices().size() > 30) return;  // Each search reads every name.
  }
}

void NodeRegister::refuse_skipped_nodes(const RecordTable& table) const {
  const Source& source = *table.list->source;
  for (const Cell& cell : table.list->skipped) {
    if (!shared_.names.find(name_in(cell))) continue;
    if (cell.text.starts_with('#') && !cell.quoted) {
      source.refuse(cell.text, {"table.node_as_comment",
                                "this row starts with the node {0}, but reads as a comment; put "
                                "the name in quotation marks",
                                cited(cell.text)});
    }
    source.refuse(cell.text,
                  {"table.node_alone",
                   "this row starts with the node {0}, but has no numbers; complete or remove it",
                   cited(cell.text)});
  }
}

/// A misspelt name on an arc makes a new node, which is legal but takes the arc out of play.
void NodeRegister::note_likely_slips() const {
  constexpr std::size_t kMostComparisons = 500'000;  // Each search reads every name.
  std::size_t searches = std::max<std::size_t>(kMostComparisons / (mentions_.size() + 1), 10);
  for (std::size_t n = 0; n < mentions_.size() && searches > 0; ++n) {
    if (mentions_[n].repeated || mentions_[n].listed) continue;
    --searches;
    const std::string& name = data_.nodes[n].name;
    const std::optional<int> near = shared_.names.nearest(name);
    const std::string& other = near ? shared_.names.nodes()[*near].name : name;
    if (without_digits(name) == without_digits(other)) continue;
    // The other end of its only arc cannot be meant.
    const auto joins_them = [&, one = static_cast<int>(n),
                             two = shared_.nodes[*near]](const Arc& arc) {
      return (arc.from == one && arc.to == two) || (arc.from == two && arc.to == one);
    };
    if (std::any_of(data_.arcs.begin(), data_.arcs.end(), joins_them)) continue;
    mentions_[n].first.note(tables_.notices(),
                            {"node.once", "the node {0} appears only here. Did you mean {1}?",
                             cited(name), cited(other)});
  }
}

void NodeRegister::finish() {
  for (const RecordTable& table : tables_.all()) refuse_skipped_nodes(table);
  note_likely_slips();
  if (shared_.nodes.size() == data_.nodes.size()) return;
  Index uses;
  for (const Node& node : data_.nodes) ++uses[composed(node.name)];
  for (std::size_t n = 0; n < mentions_.size(); ++n) {
    std::string& name = data_.nodes[n].name;
    const RecordTable* table = mentions_[n].separate_in;
    if (table != nullptr && uses[composed(name)] > 1) name += " (" + table->name + ')';
  }
}

}  // namespace capscale
