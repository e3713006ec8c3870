#include "formats/tables/guessing/matrices.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/mapping/lists.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using namespace sense;
using From = ColumnPlace::From;

struct Matrix {
  const Table* table;
  const Column* corner;
  Cell figure{};  // What its cells are, in the user's words.
  std::vector<const Column*> ends{};
  std::vector<const Column*> margin_columns{};
  std::vector<std::size_t> records{};
  std::vector<std::size_t> margin_rows{};
  bool has_demands = false;
  bool turned = false;  // Its rows are the destinations.
};

bool has_name(const Column& column, const Cell& cell) {
  return std::binary_search(column.names().begin(), column.names().end(), composed(name_in(cell)));
}

/// Its title, its corner, its sheet or its file, whichever first speaks of a figure of arcs.
std::optional<Cell> figure_of(const Table& table, const Column& corner) {
  std::string_view text = table.caption;
  const std::vector<Cell> caption = take_row(text, table.places[0].separator).filled_cells();
  const Source& source = *table.source;
  std::string_view file = source.name;
  file = file.substr(file.find_last_of("/\\") + 1);
  for (const Cell& label :
       {caption.empty() ? Cell{} : caption[0], corner.title(), Cell{source.sheet},
        Cell{source.sheet.empty() ? file.substr(0, file.rfind('.')) : ""}}) {
    const Senses senses = senses_in(label.text);
    if ((senses & (kCost | kCharge | kCapacity | kDistance | kTime)) != 0) return label;
    if ((senses & (kDemand | kAmount)) != 0) return std::nullopt;
  }
  return Cell{table.header.substr(0, 0)};
}

bool heads_demands(const Heading& heading) {
  return heading.meaning == Meaning::kDemand && heading.rank > Rank::kPartly &&
         !heading.has(kId | kNode) && heading.has(kDemand | kAmount);
}

bool heads_supplies(const Heading& heading) {
  return heading.has(kSupply | kCapacity | kCost | kFixed | kAllowed);
}

/// The column with the rows' names. A data frame's row numbers may stand before it.
const Column* corner_of(const Table& table) {
  auto corner = std::find_if(table.columns.begin(), table.columns.end(),
                             [](const Column& each) { return !each.cell(0).text.empty(); });
  if (table.columns.end() - corner < 3) return nullptr;
  const bool numbers_rows = corner->contents().are_numbers() &&
                            corner[1].contents().numerals == 0 &&
                            corner[1].names().size() == table.rows.size() && table.rows.size() > 1;
  return &corner[numbers_rows ? 1 : 0];
}

/// False if a column shows that the table is a list.
bool sort_columns(Matrix& matrix) {
  const Table& table = *matrix.table;
  for (const Column* column = matrix.corner + 1; column <= &table.columns.back(); ++column) {
    const std::string_view cell = column->cell(0).text;
    const Heading& heading = column->heading();
    if (column->title().text.empty() || is_total(column->title().text)) continue;
    const bool of_ends =
        heading.meaning == Meaning::kTo && matrix.corner->heading().meaning == Meaning::kFrom &&
        (heading.rank == Rank::kOwnName ||
         (!says_nothing(cell) && !is_figure(cell) && heading.rank == Rank::kSynonym));
    if (of_ends || (cell.size() > 3 && !is_figure(cell))) return false;
    matrix.turned = matrix.turned || heads_demands(heading);
    if (heads_supplies(heading) || heads_demands(heading) || heading.has(kPenalty)) {
      matrix.margin_columns.push_back(column);
    } else if (heading.has(kDemand | kAmount | kLongitude | kLatitude | kDistance | kUnit)) {
      return false;
    } else {
      matrix.ends.push_back(column);
    }
  }
  matrix.has_demands = matrix.turned;
  return matrix.ends.size() >= 2;
}

void sort_rows(Matrix& matrix) {
  bool has_supplies = false;
  for (std::size_t r = 0; r < matrix.table->rows.size(); ++r) {
    const Cell& name = matrix.corner->cell(r);
    const Heading heading = heading_of(name_in(name));
    const bool supplies = heads_supplies(heading) && heading.rank > Rank::kPartly &&
                          is_numeric(heading.meaning) && !heading.has(kId | kNode);
    if (is_total(name.text)) continue;
    (supplies || heads_demands(heading) ? matrix.margin_rows : matrix.records).push_back(r);
    matrix.has_demands = matrix.has_demands || heads_demands(heading);
    has_supplies = has_supplies || supplies;
  }
  const std::vector<Word> words = words_in(matrix.corner->title().text);
  const auto says = [](Senses end) {
    return [end](const Word& word) { return (word.senses & end) != 0; };
  };
  const auto from = std::find_if(words.begin(), words.end(), says(kFrom));
  const bool to_comes_first = from != words.end() && std::any_of(words.begin(), from, says(kTo));
  matrix.turned = matrix.turned || (!matrix.has_demands && (has_supplies || to_comes_first));
}

/// Whether another table has a key with most of the names in its header.
bool heads_keys(const Survey& survey, const Matrix& matrix) {
  for (const Table& other : survey.tables) {
    for (const Column& key : other.columns) {
      if (&other == matrix.table || other.heads_ends() || key.says(kCommodity) ||
          &key > &other.columns[0] + 1 || key.names().size() != other.rows.size())
        continue;
      const auto is_key = [&](const Column* end) { return has_name(key, end->title()); };
      if (2 * std::count_if(matrix.ends.begin(), matrix.ends.end(), is_key) >
          std::ssize(matrix.ends))
        return true;
    }
  }
  return false;
}

bool may_list_arcs(const Table& table) {
  const auto is_text = [&](std::size_t c) { return !table.columns[c].contents().are_numbers(); };
  return table.heads_ends() || (table.columns.size() > 2 && is_text(0) && is_text(1) &&
                                table.columns[0].names().size() < table.rows.size());
}

/// A spreadsheet model's decisions have the shape of its data.
bool holds_constraints(const Table& table) {
  return std::any_of(table.columns.begin(), table.columns.end(), [](const Column& column) {
    const std::vector<Cell>& values = column.contents().values;
    return std::any_of(values.begin(), values.end(),
                       [](const Cell& value) { return lists(" <= >= ≤ ≥ ", value.text); });
  });
}

/// Whether it leads to nodes that no list of arcs has, as the lanes of a further tier do.
bool adds_tier(const Survey& survey, const Matrix& matrix) {
  const auto is_listed = [&](const Cell& name) {
    return std::any_of(survey.tables.begin(), survey.tables.end(), [&](const Table& other) {
      const auto has_it = [&](const Column& column) { return has_name(column, name); };
      return &other != matrix.table && may_list_arcs(other) &&
             std::any_of(other.columns.begin(), other.columns.end(), has_it);
    });
  };
  return is_listed(matrix.ends[0]->title()) != is_listed(matrix.corner->cell(0));
}

/// Words make it a matrix of arcs, if they name its figure. Else its values must: its margins, or
/// the keys in its header.
std::optional<Matrix> as_matrix(const Survey& survey, const Table& table) {
  if (table.rows.empty() || has_full_header(table) || table.lists_rules()) return std::nullopt;
  Matrix matrix{&table, corner_of(table)};
  if (matrix.corner == nullptr || !sort_columns(matrix) || !rows_differ(table, {matrix.corner}) ||
      holds_constraints(table))
    return std::nullopt;
  const std::optional<Cell> figure = figure_of(table, *matrix.corner);
  if (!figure) return std::nullopt;
  matrix.figure = *figure;
  sort_rows(matrix);
  const Cell& first = matrix.corner->cell(0);
  const bool square = std::any_of(matrix.ends.begin(), matrix.ends.end(), [&](const Column* end) {
    return end->title().text == first.text;
  });
  const bool named = square || !is_numeral(first.text) || matrix.corner->title().text.empty();
  // A column of demands beside other figures may as well be a table of customers.
  const bool may_list_customers = matrix.turned && matrix.has_demands && matrix.margin_rows.empty();
  if (!figure->text.empty() && named && !may_list_customers) return matrix;
  const std::string prefix = std::to_string(&table - survey.tables.data() + 1) + ':';
  const auto ignores_it = [&](const auto& option) {
    return option.first == prefix + "*" && option.second == "ignore";
  };
  const auto lists_arcs = [&](const Table& other) {
    return &other != &table && may_list_arcs(other) && !holds_constraints(other);
  };
  const auto& options = survey.options->columns;
  const bool has_margins =
      matrix.has_demands && !matrix.margin_rows.empty() && !matrix.margin_columns.empty();
  if (std::any_of(survey.tables.begin(), survey.tables.end(), lists_arcs) ||
      std::any_of(options.begin(), options.end(), ignores_it) ||
      !(has_margins || heads_keys(survey, matrix)))
    return std::nullopt;
  return matrix;
}

/// A table in the matrix's range, still without columns.
Table part_of(const Matrix& matrix, Layout layout, std::string name) {
  const Table& whole = *matrix.table;
  Table table;
  table.name = std::move(name);
  table.source = whole.source;
  table.header = whole.header;
  table.from_matrix = true;
  TablePlace& place = table.places.emplace_back(whole.places[0]);
  place.layout = layout;
  place.range->first_column = matrix.corner->place.at;
  const auto skip_unless = [&](bool kept, const Cell& name_cell) {
    if (!kept && !name_cell.text.empty()) place.skip.push_back(name_in(name_cell));
  };
  for (std::size_t r = 0; r < whole.rows.size() && layout != Layout::kTransposed; ++r)
    skip_unless(std::binary_search(matrix.records.begin(), matrix.records.end(), r),
                matrix.corner->cell(r));
  for (const Column* each = matrix.corner + 1;
       each <= &whole.columns.back() && layout != Layout::kList; ++each)
    skip_unless(std::binary_search(matrix.ends.begin(), matrix.ends.end(), each), each->title());
  return table;
}

/// The corner heads the rows' names, unless it says what the cells are.
Column names_column(const Matrix& matrix, const Heading& heading, std::vector<Cell> names,
                    ColumnPlace place, bool under_corner = false) {
  const Cell& corner = matrix.corner->title();
  const bool is_headed = under_corner && corner.text.data() != matrix.figure.text.data();
  place.heading = is_headed ? name_in(corner) : "";
  return {{matrix.table->source, is_headed ? corner : Cell{corner.text.substr(0, 0)}, heading,
           std::move(names)},
          std::move(place)};
}

/// A title such as "cost_plants_to_customers" names more than the figure.
Heading figure_heading(const Cell& figure) {
  Heading heading = heading_of(name_in(figure));
  if (heading.meaning != Meaning::kNone || heading.has(kFixed | kTotal | kOther | kFactor))
    return heading;
  if (heading.has(kCost) || heading.has(kDistance)) {
    heading.meaning = heading.has(kCost) ? Meaning::kUnitCost : Meaning::kDistance;
    heading.rank = Rank::kPartly;
  }
  return heading;
}

Table arcs_of(const Matrix& matrix) {
  Table table = part_of(matrix, Layout::kMatrix, printable(name_in(matrix.figure)));
  std::vector<Cell> sides;
  std::vector<Cell> tops;
  std::vector<Cell> figures;
  std::set<std::string_view> marks;  // For no arc.
  bool square = true;
  std::set<bool> above_diagonal;
  for (const std::size_t r : matrix.records) {
    const Cell& name = matrix.corner->cell(r);
    const auto own = std::find_if(matrix.ends.begin(), matrix.ends.end(), [&](const Column* end) {
      return end->title().text == name.text;
    });
    square = square && own != matrix.ends.end();
    for (const Column* end : matrix.ends) {
      const Cell& cell = end->cell(r);
      if (says_nothing(cell.text)) continue;
      if (!is_digit(cell.text[0]) && lists(" x m inf ∞ ", folded(cell.text))) {
        marks.insert(cell.text);
        continue;
      }
      table.rows.push_back(matrix.table->rows[r]);
      sides.push_back(name);
      tops.push_back(end->title());
      figures.push_back(cell);
      if (square && end != *own && !is_zero_or_empty(cell)) above_diagonal.insert(end > *own);
    }
  }
  table.triangular = square && above_diagonal.size() == 1;
  const Heading from{Meaning::kFrom, Rank::kOwnName, kFrom};
  const Heading to{Meaning::kTo, Rank::kOwnName, kTo};
  table.columns.push_back(names_column(matrix, matrix.turned ? to : from, std::move(sides),
                                       {.at = matrix.corner->place.at}, true));
  table.columns.push_back(
      names_column(matrix, matrix.turned ? from : to, std::move(tops), {.from = From::kHeader}));
  Column& figure = table.columns.emplace_back(
      ColumnEvidence(table.source, matrix.figure, figure_heading(matrix.figure),
                     std::move(figures)),
      ColumnPlace{.from = From::kCells, .heading = name_in(matrix.figure)});
  for (const std::string_view mark : marks) figure.replace.emplace_back(mark, "");
  table.describes = TableKind::kArcs;
  table.reason = {"reason.matrix", "it is a matrix with a figure for each pair of places"};
  return table;
}

/// The nodes down the side with the margin to the right, or those along the top with that below.
Table nodes_of(const Matrix& matrix, bool on_top) {
  const bool supplying = on_top == matrix.turned;
  Table table = part_of(matrix, on_top ? Layout::kTransposed : Layout::kList,
                        supplying ? "supplier" : "customer");
  std::vector<Cell> names;
  for (std::size_t i = 0; i < (on_top ? matrix.ends.size() : matrix.records.size()); ++i)
    names.push_back(on_top ? matrix.ends[i]->title() : matrix.corner->cell(matrix.records[i]));
  table.rows.assign(names.size(), table.header);
  const int at = on_top ? table.places[0].range->first_row : matrix.corner->place.at;
  table.columns.push_back(
      names_column(matrix, heading_of(table.name), std::move(names), {.at = at}));
  for (const std::size_t r : on_top ? matrix.margin_rows : std::vector<std::size_t>()) {
    const Cell& title = matrix.corner->cell(r);
    std::vector<Cell> cells;
    for (const Column* end : matrix.ends) cells.push_back(end->cell(r));
    table.columns.emplace_back(
        ColumnEvidence(table.source, title, heading_of(name_in(title)), std::move(cells)),
        ColumnPlace{.at = table.source->line_of(title.text) - 1, .heading = name_in(title)});
  }
  for (const Column* margin : on_top ? std::vector<const Column*>() : matrix.margin_columns) {
    std::vector<Cell> cells;
    for (const std::size_t r : matrix.records) cells.push_back(margin->cell(r));
    table.columns.emplace_back(
        ColumnEvidence(table.source, margin->title(), margin->heading(), std::move(cells)),
        margin->place);
  }
  table.describes = kind_by_headings(table);
  table.reason = {"reason.margin", "it is the margin of a matrix"};
  return table;
}

/// A second matrix may repeat the margins of the first.
void add_margin(Table margin, std::vector<Table>& margins) {
  const auto same_texts = [](const Column& one, const Column& other) {
    return one.title().text == other.title().text &&
           std::equal(one.cells().begin(), one.cells().end(), other.cells().begin(),
                      other.cells().end(),
                      [](const Cell& a, const Cell& b) { return a.text == b.text; });
  };
  const auto repeats = [&](const Table& earlier) {
    return std::equal(margin.columns.begin(), margin.columns.end(), earlier.columns.begin(),
                      earlier.columns.end(), same_texts);
  };
  if (margin.columns.size() > 1 && std::none_of(margins.begin(), margins.end(), repeats))
    margins.push_back(std::move(margin));
}

/// Matrices with the same pairs of ends hold several figures of the same arcs.
void add_arcs(Table arcs, std::vector<Table>& groups) {
  const auto overlap = [](const Column& one, const Column& other) {
    return std::any_of(one.cells().begin(), one.cells().end(),
                       [&](const Cell& cell) { return has_name(other, cell); });
  };
  for (Table& group : groups) {
    for (const int side : {0, 1}) {
      if (!overlap(arcs.columns[0], group.columns[side]) ||
          !overlap(arcs.columns[1], group.columns[1 - side]))
        continue;
      arcs.columns[0].suggested = group.columns[side].suggested;
      arcs.columns[1].suggested = group.columns[1 - side].suggested;
      group.triangular = group.triangular && arcs.triangular;
      return group.extend_with(std::move(arcs), {Meaning::kFrom, Meaning::kTo});
    }
  }
  groups.push_back(std::move(arcs));
}

/// In a square matrix, 0 in every figure is how "no arc" is written. Between two sets of places it
/// may as well be a lane that costs nothing.
void settle_zeros(Survey& survey, Table& arcs) {
  std::vector<std::size_t> kept;
  for (std::size_t r = 0; r < arcs.rows.size(); ++r) {
    const auto is_zero = [r](const Column& column) { return is_zero_or_empty(column.cell(r)); };
    if (arcs.columns[0].cell(r).text == arcs.columns[1].cell(r).text ||
        !std::all_of(arcs.columns.begin() + 2, arcs.columns.end(), is_zero))
      kept.push_back(r);
  }
  const std::vector<Cell>& ends = arcs.columns[1].cells();
  const auto is_origin = [&](const Cell& end) { return has_name(arcs.columns[0], end); };
  const auto has_pairs = [](const Table& table) { return table.describes == TableKind::kDemands; };
  const bool is_network = std::any_of(survey.tables.begin(), survey.tables.end(), has_pairs) ||
                          (std::any_of(ends.begin(), ends.end(), is_origin) &&
                           !arcs.columns[0].contents().are_numbers());
  const std::optional<std::string> answer = survey.answer("zeros", {"no-arc", "free"});
  arcs.places[0].skip_zeros = answer ? answer == "no-arc" : is_network;
  if (kept.size() == arcs.rows.size()) return;
  if (arcs.places[0].skip_zeros) arcs.keep_records(kept);
  if (answer || is_network) return;
  survey.ask({arcs.source, {arcs.header}},
             {"matrix.zeros", "this matrix has cells of 0. Is there no arc, or is the arc free?"},
             {answering("zeros", "no-arc"), answering("zeros", "free")});
}

}  // namespace

void list_matrices(Survey& survey) {
  std::vector<Matrix> matrices;
  bool has_list = false;
  for (const Table& table : survey.tables) {
    std::optional<Matrix> matrix = as_matrix(survey, table);
    has_list = has_list || (!matrix && table.describes == TableKind::kArcs);
    if (matrix) matrices.push_back(std::move(*matrix));
  }
  std::erase_if(matrices, [&](const Matrix& matrix) {
    return has_list && !((senses_in(matrix.figure.text) & kCost) != 0 && adds_tier(survey, matrix));
  });
  std::vector<Table> arcs;
  std::vector<Table> suppliers;
  std::vector<Table> customers;
  std::set<const Table*> replaced;
  for (const Matrix& matrix : matrices) {
    add_arcs(arcs_of(matrix), arcs);
    add_margin(nodes_of(matrix, matrix.turned), suppliers);
    add_margin(nodes_of(matrix, !matrix.turned), customers);
    replaced.insert(matrix.table);
    for (Remark& remark : survey.remarks) {
      const bool is_title = remark.text.text.data() == matrix.table->caption.data();
      remark.read = remark.read || (is_title && !matrix.figure.text.empty());
    }
    const Message figure =
        matrix.figure.text.empty() ? term("arcs") : cited(name_in(matrix.figure));
    matrix.table->source->note(
        *survey.notices, matrix.table->header,
        matrix.turned ? Message("arc.matrix_turned",
                                "took this matrix for {0}, from each column to each row", figure)
                      : Message("arc.matrix",
                                "took this matrix for {0}, from each row to each column", figure));
  }
  const bool is_all = survey.tables.size() == matrices.size();
  if (suppliers.empty() && !customers.empty() && is_all) {
    Table& origins = suppliers.emplace_back(nodes_of(matrices[0], matrices[0].turned));
    origins.columns.push_back(constant_column(Meaning::kNone, "inf", "supply"));
    origins.columns.back().suggested = {Meaning::kSupply, Rank::kOwnName};
    origins.describes = TableKind::kNodes;
  }
  for (Table& table : arcs) {
    if (customers.empty()) settle_zeros(survey, table);
  }
  std::vector<Table> tables;
  for (Table& table : survey.tables) {
    if (!replaced.contains(&table)) tables.push_back(std::move(table));
  }
  for (std::vector<Table>* group : {&arcs, &suppliers, &customers})
    std::move(group->begin(), group->end(), std::back_inserter(tables));
  survey.tables = std::move(tables);
}

}  // namespace capscale
