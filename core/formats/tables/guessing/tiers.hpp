// The tables that a column's values refer to, and where their nodes stand in a supply chain.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/guessing/survey.hpp"

namespace capscale {

/// Goods move from the earlier to the later.
enum class Tier : std::uint8_t { kSupply, kTransit, kDemand };

/// The nodes of a table, or those of them with one cell in its column of roles.
struct Role {
  Table* table;
  std::string name;        // As a mapping knows it.
  std::string_view title;  // The key's heading; empty where the role is a cell.
  Tier tier;
  std::vector<std::string> nodes;  // Sorted.
};
std::vector<Role> roles_in(Table& table, const Column& key);

/// A column whose names all differ, or differ within each product, in a table that has no ends.
struct NodeKey {
  Table* table;
  Column* column;
  Tier tier;
};
std::vector<NodeKey> node_keys(Survey& survey);

/// Those that hold all or nearly all of the values between them, with one for each other table.
std::vector<NodeKey> keys_named_by(const Table& table, const Column& column,
                                   const std::vector<NodeKey>& keys);

/// Of two sorted lists.
std::vector<std::string> names_in_both(const std::vector<std::string>& one,
                                       const std::vector<std::string>& other);
bool has_name(const std::vector<std::string>& sorted, std::string_view name);
std::string name_at(const Column& column, std::size_t record);
/// Of an end of a table of lanes.
std::string role_at(const Column& end, std::size_t record);
/// Whether the two have a noun in common, as "to_plant" and "Plants" do.
bool share_noun(std::string_view one, std::string_view other);

// The rules that have a file of their own.
void find_lanes_between_roles(Survey& survey);
void find_rates_by_leg(Survey& survey);
void make_lanes_from_positions(Survey& survey);
void measure_lanes(Survey& survey);
void ask_about_amounts_beside_demands(Survey& survey);
void find_sources(Survey& survey);

}  // namespace capscale
