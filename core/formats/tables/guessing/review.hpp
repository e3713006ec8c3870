// The rules that figure_rules() and review_rules() put in order, and what they share.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "formats/tables/guessing/kinds.hpp"

namespace capscale {

// stated_rules.cpp
void apply_stated_rules(Survey& survey);
/// The question on `subject`, such as a column, which asks for `rule` and is not read. It says how
/// to state the rule, or that the problem does not have it.
Message unread_rule(const Message& subject, const Message& rule);

// figures.cpp
/// The rows of a list of parameters that are not among the remarks yet. None of any other table.
std::vector<Remark> open_parameters(const Survey& survey, const Table& table);
/// Whether its title, or a heading of its names, has this noun.
bool is_table_of(const Table& table, std::string_view noun);

// unread_columns.cpp
void read_one_period(Survey& survey);
void ask_about_outside_columns(Survey& survey);
void ask_about_repeated_rows(Survey& survey);
void ask_about_balances(Survey& survey);
void ask_about_unread_columns(Survey& survey);
void ask_about_spills(Survey& survey);
/// Whether it has no meaning, and neither the user nor another rule has dealt with it.
bool is_open(const Column& column);

// unread_tables.cpp
void leave_out_decision_cells(Survey& survey);
void review_unknown_tables(Survey& survey);

// units.cpp
bool holds_units(const Column& column);
void take_columns_of_units(Survey& survey);
void take_units_of_cells(Survey& survey);
void multiply_by_distance(Survey& survey);
void review_one_off_costs(Survey& survey);
void reconcile_units(Survey& survey);
/// Asks for a factor where one of two fixed costs of a table is paid once and the other recurs.
/// False if they may be added as they are.
bool ask_if_paid_once(Survey& survey, Table& table, Column& one, Column& other);

// link_doubts.cpp
void doubt_directions(Survey& survey);
void doubt_capacities(Survey& survey);

/// The senses of a heading over figures that size the problem.
constexpr Senses kSizeSenses = sense::kCost | sense::kPenalty | sense::kCapacity |
                               sense::kBandwidth | sense::kLimit | sense::kDemand | sense::kSupply |
                               sense::kMax | sense::kMin | sense::kFactor;

inline bool has_amounts(const Column& column) {
  return column.contents().are_numbers() && column.contents().nonzero > 0;
}

/// Calls `visit(table, column)` in each table whose kind is known.
template <class Visit>
void for_each_column(Survey& survey, const Visit& visit) {
  for (Table& table : survey.tables) {
    if (table.describes == TableKind::kUnknown) continue;
    for (Column& column : table.columns) visit(table, column);
  }
}

}  // namespace capscale
