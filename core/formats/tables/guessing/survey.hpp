// All that the guesser has found and decided so far, and the rules that decide it.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/questions.hpp"
#include "formats/tables/guessing/table.hpp"
#include "formats/tables/mapping/conversion.hpp"

namespace capscale {

/// A title, a note, a comment, or a row of a list of parameters.
struct Remark {
  const Source* source;
  Cell text;
  char separator = ',';
  /// It is a row of cells, and no comment. Unless it is read, it gets a notice that it was ignored.
  bool is_row = false;
  /// All that it says is taken into the mapping.
  bool read = false;
};

struct Survey {
  const std::vector<Source>* sources = nullptr;
  const ReadOptions* options = nullptr;
  Notices* notices = nullptr;

  /// Those that options and questions know by their numbers.
  std::vector<Table> tables{};
  /// The others: what is left out before the tables are numbered, such as a list of parameters that
  /// has been read, or is complete as it is, such as a limit from a note.
  std::vector<Table> settled{};
  std::vector<Remark> remarks{};

  /// What the user says that the arcs lack.
  std::vector<Meaning> absent{};
  /// The keys of the notes that the user sets aside, such as "note 1".
  std::set<std::string, std::less<>> waived{};
  std::vector<std::string> products{};
  /// The names on arcs; and those with all that tables of nodes list.
  std::set<std::string, std::less<>> ends{};
  std::set<std::string, std::less<>> nodes{};

  /// The mapping's members of these names.
  std::optional<Direction> two_way{};
  std::vector<std::string> source_roles{};
  std::optional<double> utilisation{};

  /// Each has its table's `index`, which the proposal turns into a position.
  std::vector<Question> questions{};
  /// The place of the first question.
  const Source* question_source = nullptr;
  std::string_view question_spot{};

  std::vector<Table*> all(TableKind kind);
  bool has(TableKind kind) const;
  /// Whether no table lacks a column that its kind needs.
  bool is_complete() const;
  bool names_node(const Cell& cell) const;
  /// Whether most of its values do.
  bool names_nodes(const Column& column) const;

  /// The value of --answer NAME=VALUE, if it is given. Refuses one that is not among `allowed`,
  /// unless that is empty. An answer that no rule asks for is refused in the end.
  std::optional<std::string> answer(std::string_view name,
                                    const std::vector<std::string>& allowed = {});
  std::set<std::string, std::less<>> answered{};

  /// `column` may be null. A column is asked about only once.
  void ask(std::string_view kind, const Table& table, Column* column, Message message,
           std::vector<Answer> answers);
  void ask(const Remark& about, Message message, std::vector<Answer> answers);
  void note(const Table& table, const Column& column, const Message& remark) const;

  /// As it stands. `tables[t]` is its table t; the extensions and the settled ones follow.
  Mapping mapping() const;
  ColumnIndex index_of(const Table& table, const Column& column) const;
  /// The column of `tables` that a column of `mapping()` comes from; or null.
  std::pair<Table*, Column*> origin_of(int table, int column);
};

/// The answer that leaves out a whole table.
Answer ignoring(const Table& table);
/// The answer that gives a column a meaning, such as "capacity*1000".
Answer taking(const Column& column, std::string_view meaning);

/// One decision. Its example, which is also its test, is tests/fixtures/rules/NAME.txt.
struct Rule {
  std::string_view name;
  void (*apply)(Survey&);
};
using Rules = std::vector<Rule>;

// The rules, in the order in which they are applied.

/// Matrices of arcs, and cells that hold two things. These may replace tables.
Rules layout_rules();
/// Figures in notes and in lists of parameters. After these, the tables are numbered and named.
Rules figure_rules();
/// --column, and --answer "table N=KIND".
Rules option_rules();
/// A column whose values are another table's keys refers to that table, whatever its heading.
Rules reference_rules();
/// Products with a column each, and what each table describes.
Rules kind_rules();
/// What each column means, and which are missing.
Rules column_rules();
/// Which names are one place, which way lanes lead, and which nodes are the sources.
Rules place_rules();
/// What is not read and may matter, units, and what understood columns still leave open.
Rules review_rules();

/// A note that may state a cost and is not read, as a message cites it. Empty for none.
std::string unread_price(const Survey& survey);

}  // namespace capscale
