// What a set of tables is taken for, before any row is read: each table's kind, each column's
// meaning, and what must be asked. The steps are declared here in the order in which they run.
#pragma once

#include <functional>

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/questions.hpp"
#include "formats/tables/scanner.hpp"

namespace capscale {

struct Survey : Findings {
  const ReadOptions* options = nullptr;
  Notices* notices = nullptr;
  std::vector<Question> questions{};
  /// What the user says that the arcs lack.
  std::vector<Meaning> absent{};
  /// The keys of the notes that the user sets aside.
  std::set<std::string, std::less<>> waived{};
  /// The note that the first question is about, if it is about one.
  std::optional<Remark> first_rule{};
  /// The share of each link's capacity that a note lets be used.
  std::optional<Stated> most_use{};
  /// The first few names of commodities.
  std::vector<std::string> products{};
  /// The names on arcs; and those with all that tables of nodes list.
  std::set<std::string, std::less<>> ends{};
  std::set<std::string, std::less<>> nodes{};
  /// For links that are two-way without saying how.
  std::optional<Direction> two_way{};
  /// No column gives supplies, so the plants and suppliers among the nodes do.
  bool producers_supply = false;

  std::vector<Table*> all(TableKind kind);
  bool has(TableKind kind) const;
  bool names_node(const Cell& cell) const;
  /// Whether most of its values do.
  bool names_nodes(const Column& column) const;

  /// `column` may be null.
  void ask(std::string_view kind, const Table& table, Column* column, Message message,
           std::vector<Answer> answers);
  void note(const Table& table, const Column& column, const Message& remark) const;
};

/// The answer that leaves out a whole table.
Answer ignoring(const Table& table);

/// The answer that gives a column a meaning, such as "capacity*1000".
Answer taking(const Column& column, std::string_view meaning);

void unpack_columns(Survey& survey);
/// Makes a column of each figure in a note or a list of parameters that the tables lack.
void read_stated_figures(Survey& survey);
/// Gives each column its key, and the meaning that an option has for it.
void apply_choices(Survey& survey);
/// Asks about each note that states a rule.
void ask_about_rules(Survey& survey);
void find_product_columns(Survey& survey);
void settle_kinds(Survey& survey);
void assign_columns(Survey& survey, Table& table);
/// Asks about each unused column or table that may change the problem, and notes the others.
void review_leftovers(Survey& survey, Table& table);
/// Sets the columns' factors, or asks.
void reconcile_units(Survey& survey);
/// Asks what the columns leave open: two-way links, supplies, sizes.
void raise_doubts(Survey& survey);
void limit_use(Survey& survey);
void note_unread_remarks(Survey& survey);

/// A note that may state a cost and is not read, as a message cites it. Empty for none.
std::string unread_price(const Survey& survey);

/// All of the steps. Throws InputError for a bad option, but never for a question.
Survey survey_tables(const std::vector<Source>& sources, const ReadOptions& options,
                     Notices& notices);

}  // namespace capscale
