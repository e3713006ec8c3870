// The tables of limits and of failures. They have exact headings of our own, so nothing about them
// is guessed, and they pass by the survey.
#pragma once

#include <string_view>
#include <vector>

#include "formats/tables/node_register.hpp"
#include "formats/tables/references.hpp"

namespace capscale {

/// Under "arc", for a limit that covers nothing. One that lists nothing covers everything.
constexpr std::string_view kNoArc = "none";

/// Whether the row is the header of a table of limits or of failures.
bool heads_rule_table(const CsvRow& row);

/// Asks about each table that would be one of them, but for its further columns.
void ask_about_rule_tables(Survey& survey);

/// Call it once the arcs are in `data`.
void read_rule_tables(Survey& survey, FileNumbers& numbers, NodeRegister& nodes, References& arcs,
                      InstanceData& data);

/// The question on `subject`, such as a column, which asks for `rule` and is not read. It says how
/// to state the rule, or that the problem does not have it.
Message unread_rule(const Message& subject, const Message& rule);

}  // namespace capscale
