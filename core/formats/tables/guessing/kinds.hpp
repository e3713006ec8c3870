// What the rules on kinds and columns share.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "formats/tables/guessing/survey.hpp"

namespace capscale {

// The parts of kind_rules() and column_rules() that have files of their own.
Rules product_rules();
void find_sizes_in_columns(Survey& survey);
Rules site_rules();
Rules missing_column_rules();

/// The answer "table N=KIND".
Answer describing(const Table& table, TableKind kind);
/// An answer for every other kind and key column that the table may have, and one to ignore it.
std::vector<Answer> other_readings(const Survey& survey, const Table& table);

/// Whether it is a table of modules that has the sizes of sites, and not those of arcs.
bool sizes_sites(const Table& table);
bool has_arc_modules(const Survey& survey);

/// What is left of a heading such as "Demand chilled (t)" without the amount and its unit.
std::string product_in_heading(const Column& column);

/// Gives a column its meaning. Without a reason, one that it has stays, or else the heading is it.
void read_as(Column& column, Meaning meaning, const Message& reason = {});

template <class Test>
bool has_column(const Table& table, const Test& test) {
  return std::any_of(table.columns.begin(), table.columns.end(), test);
}

template <class Test>
bool has_table(const Survey& survey, const Test& test) {
  return std::any_of(survey.tables.begin(), survey.tables.end(), test);
}

/// Of the texts of the column's first few values.
template <class Test>
bool has_value(const Column& column, const Test& test) {
  const std::vector<Cell>& values = column.contents().values;
  return std::any_of(values.begin(), values.end(),
                     [&](const Cell& value) { return test(value.text); });
}

/// Whether `parse`, such as flag_in, understands all of them.
template <class Parse>
bool holds_only(const Column& column, const Parse& parse) {
  return !has_value(column, [&](std::string_view value) { return !parse(value); });
}

}  // namespace capscale
