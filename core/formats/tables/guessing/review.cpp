// The last rules: what is not read gets a question or a notice, and so does what is a guess.
#include "formats/tables/guessing/review.hpp"

#include <set>

#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

std::optional<Message> notice_on(const Table& table, const Column& column) {
  const std::string heading = cited(column.title().text);
  const std::string_view meaning = name_in(table.describes, column.meaning);
  if (column.meaning == Meaning::kNone) {
    // A data frame writes its index first, without a heading.
    const bool unheaded = column.title().text.empty();
    if (!column.only.empty() || holds_units(column) ||
        (unheaded && &column == table.columns.data()))
      return std::nullopt;
    return Message("column.ignored", "ignored the column {0}",
                   unheaded ? cited(column.key) : heading);
  }
  if (column.size > 0) {
    if (!column.is_constant()) return std::nullopt;
    return Message("column.module_size", "took {0} in a heading for the size of a module", heading);
  }
  if (column.place.from == ColumnPlace::From::kFigure) {
    return Message("note.figure", "took {0} from the note {1} for the {2} of every row",
                   column.cell(0).text, heading, meaning);
  }
  if (column.is_constant() || table.describes == TableKind::kMatrix) return std::nullopt;
  if (!column.product.empty()) {
    return Message("column.of_commodity", "took the column {0} for the {1} of {2}", heading,
                   meaning, cited(column.product));
  }
  if (!is_inferred(column)) return std::nullopt;
  return Message("column.inferred", "took the column {0} for {1}", heading, meaning);
}

void note_columns(Survey& survey) {
  for_each_column(survey, [&](const Table& table, const Column& column) {
    if (column.asked) return;
    if (const std::optional<Message> notice = notice_on(table, column))
      survey.note(table, column, *notice);
  });
}

/// Whether it says something about the problem that the mapping lacks.
bool says_more(const Survey& survey, const CsvRow& row) {
  if (outside_rule_in(row.text)) return true;
  if (is_total(row.filled_cells()[0].text)) return false;
  for (const Table& table : survey.tables) {
    const bool by_title = table.built || table.describes == TableKind::kMatrix;
    if (by_title && table.caption.data() == row.text.data()) return false;
  }
  const std::vector<std::string_view> sentences = sentences_in(row.text);
  return std::any_of(sentences.begin(), sentences.end(), [&](std::string_view sentence) {
    if (figures_in(sentence).empty())
      return may_change_problem(sentence) && !(survey.two_way && makes_two_way(sentence));
    // A title has a notice in any case, but a comment has none.
    return row.comment || may_change_problem(sentence);
  });
}

std::set<const Source*> sources_of_tables(const Survey& survey) {
  std::set<const Source*> sources;
  for (const std::vector<Table>* tables : {&survey.tables, &survey.settled}) {
    for (const Table& table : *tables) {
      if (!table.columns.empty()) sources.insert(table.source);
      for (const Column& column : table.columns) sources.insert(column.source());
    }
  }
  return sources;
}

void ask_about_bare_rows(Survey& survey) {
  for (const Remark& remark : survey.remarks) {
    std::string_view rest = remark.text.text;
    const CsvRow row = take_row(rest, remark.separator);
    const std::vector<Cell> cells = row.filled_cells();
    if (!remark.is_row || remark.read || cells.empty() || row.numerals() > 0 ||
        !survey.names_node(cells[0]))
      continue;
    const int line = remark.source->line_of(row.text);
    const auto skips_it = [&](const Table& table) {
      const std::vector<int>& skipped = table.places[0].skip_rows;
      return table.source == remark.source && table.describes != TableKind::kUnknown &&
             std::count(skipped.begin(), skipped.end(), line - 1) > 0;
    };
    const std::string name = "line " + std::to_string(line);
    if (std::none_of(survey.tables.begin(), survey.tables.end(), skips_it) ||
        survey.answer(name, {"ignore"}))
      continue;
    survey.ask(
        remark,
        {"table.bare_row",
         "this row starts with the node {0}, but has no numbers. Complete it, or leave it out.",
         cited(cells[0].text)},
        {answering(name, "ignore")});
  }
}

void ask_about_unread_files(Survey& survey) {
  const std::set<const Source*> with_tables = sources_of_tables(survey);
  for (const Source& source : *survey.sources) {
    if (!source.sheet.empty() || with_tables.contains(&source)) continue;
    const auto figures =
        std::find_if(survey.remarks.begin(), survey.remarks.end(), [&](const Remark& remark) {
          const std::string_view text = remark.text.text;
          return remark.source == &source && remark.is_row && !remark.read &&
                 std::any_of(text.begin(), text.end(), is_digit);
        });
    const std::string name = "file " + std::to_string(&source - survey.sources->data() + 1);
    if (survey.answer(name, {"ignore"}) || figures == survey.remarks.end() || survey.tables.empty())
      continue;
    survey.ask(*figures,
               {"table.unread_file",
                "this file has figures but no header, and is not read. Give it a header, or "
                "describe it in a mapping, which capscale inspect writes."},
               {answering(name, "ignore")});
  }
}

void note_remarks(Survey& survey) {
  // These leave room among the notices for those on columns, which matter more.
  constexpr int kMostNotes = 12;
  constexpr int kMostRows = 15;
  const std::set<const Source*> with_tables = sources_of_tables(survey);
  std::set<const Source*> spoken_of = with_tables;
  int notes = 0;
  int rows = 0;
  const auto give = [&](const Remark& remark, std::string_view spot, int over, Message notice) {
    if (over == 1) notice = {"table.more_rows", "ignored further titles and notes, from here on"};
    if (over <= 1) remark.source->note(*survey.notices, spot, notice);
    if (over < 1) spoken_of.insert(remark.source);
  };
  for (const Remark& remark : survey.remarks) {
    std::string_view rest = remark.text.text;
    const CsvRow row = take_row(rest, remark.separator);
    const std::vector<Cell> cells = row.filled_cells();
    if (remark.read) spoken_of.insert(remark.source);
    // "sep=;" is Excel's hint of the separator.
    if (remark.read || cells.empty() || row.text.starts_with("sep=")) continue;
    if (says_more(survey, row)) {
      give(remark, row.text, ++notes - kMostNotes, unread_note(row.text));
    } else if (remark.is_row && with_tables.contains(remark.source)) {
      const auto is_below = [&](const Table& table) {
        return table.caption.data() == row.text.data();
      };
      const bool is_title =
          cells.size() == 1 && !remark.source->sheet.empty() && has_table(survey, is_below);
      give(remark, cells[0].text, ++rows - kMostRows,
           is_title ? Message{"table.title", "took {0} for the title of the table below",
                              cited(cells[0].text)}
                    : Message{"table.ignored_row", "ignored the row {0}", cited(cells[0].text)});
    }
  }
  for (const Source& source : *survey.sources) {
    if (spoken_of.contains(&source)) continue;
    source.note(*survey.notices, {"table.no_table_here", "ignored all of it, as it has no table"});
  }
}

}  // namespace

Rules review_rules() {
  return {
      // A note may set the number of sites, a budget, single sourcing or single paths.
      {"rule-in-note", apply_stated_rules},
      // The user may choose one period or scenario, whose rows alone are then read.
      {"one-period", read_one_period},
      // A column about something that the problem lacks, such as hop limits, stops the run.
      {"outside-column", ask_about_outside_columns},
      // A column of units speaks for the numbers to its left.
      {"column-of-units", take_columns_of_units},
      // What a heading leaves unsaid about the unit, the first cell with a unit says.
      {"unit-in-cells", take_units_of_cells},
      // Rows that repeat for each value of an unknown column may be commodities or periods.
      {"repeated-rows", ask_about_repeated_rows},
      // Figures by node are asked about where they may be either demands or supplies.
      {"demand-or-supply", ask_about_balances},
      // An unread column is asked about where its heading or its values show that it matters.
      {"unread-column", ask_about_unread_columns},
      // So is an unknown table, and any other gets a notice.
      {"unread-table", review_unknown_tables},
      // So is a file that has figures and no table.
      {"unread-file", ask_about_unread_files},
      // A row that starts with a node and has no numbers may be an unfinished record.
      {"bare-row", ask_about_bare_rows},
      // A cost by distance is multiplied by the distance of its link.
      {"cost-by-distance", multiply_by_distance},
      // A cost that is paid once is not added to a recurring one without a factor.
      {"paid-once", review_one_off_costs},
      // Units that no fixed factor joins are asked about, and each conversion gets a notice.
      {"units-differ", reconcile_units},
      // Two-way links are asked about, unless the files say how their directions use the capacity.
      {"two-way-links", doubt_directions},
      // A capacity is asked about beside an existing one, modules or a number of lanes.
      {"doubtful-capacity", doubt_capacities},
      // A number just after the last one that is read may be the rest of that number.
      {"spilled-number", ask_about_spills},
      // Each column that is ignored, or whose meaning is a guess, gets a notice.
      {"column-notices", note_columns},
      // So does each title and note that is not read, and each file without a table.
      {"remark-notices", note_remarks},
  };
}

}  // namespace capscale
