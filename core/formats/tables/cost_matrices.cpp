#include "formats/tables/cost_matrices.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using namespace sense;

struct Matrix {
  const Table* table;
  std::string figure;  // What its cells are, in the user's words.
  const Column* corner;
  std::vector<const Column*> ends{};
  std::vector<const Column*> margins{};
};

std::string figure_of(const Table& table, const Column& corner) {
  const std::vector<Cell> caption = table.split(table.caption).filled_cells();
  const Source& source = *table.source;
  const std::string file = source.name.substr(source.name.find_last_of("/\\") + 1);
  for (std::string text :
       {caption.empty() ? "" : name_in(caption[0]), name_in(corner.title), source.sheet,
        source.sheet.empty() ? file.substr(0, file.rfind('.')) : ""}) {
    const Senses senses = senses_in(text);
    if ((senses & (kCost | kCharge | kCapacity | kDistance | kTime)) != 0) return text;
    if ((senses & (kDemand | kAmount)) != 0) break;
  }
  return {};
}

bool is_margin(const Heading& heading) {
  return heading.has(kSupply | kCapacity | kCost | kFixed | kAllowed);
}

std::optional<Matrix> as_matrix(const Table& table) {
  if (table.rows.empty() || table.columns.size() < 3 || has_full_header(table)) return std::nullopt;
  const CsvRow first = table.split(table.rows[0]);
  const auto corner =
      std::find_if(table.columns.begin(), table.columns.end(),
                   [&](const Column& each) { return !first.cell(each.place).text.empty(); });
  if (corner == table.columns.end()) return std::nullopt;
  Matrix matrix{&table, figure_of(table, *corner), &*corner};
  bool square = false;
  for (auto column = corner + 1; column != table.columns.end(); ++column) {
    const std::string_view title = column->title.text;
    const std::string_view cell = first.cell(column->place).text;
    if (title.empty() || is_total(title)) continue;
    const bool of_ends =
        column->heading.meaning == Meaning::kTo && corner->heading.meaning == Meaning::kFrom &&
        (column->heading.rank == Rank::kOwnName ||
         (!says_nothing(cell) && !is_figure(cell) && column->heading.rank == Rank::kSynonym));
    if (of_ends || (cell.size() > 3 && !is_figure(cell))) return std::nullopt;
    (is_margin(column->heading) ? matrix.margins : matrix.ends).push_back(&*column);
    square = square || title == first.cell(corner->place).text;
  }
  const bool named =
      square || !is_numeral(first.cell(corner->place).text) || corner->title.text.empty();
  const bool plain = std::none_of(matrix.ends.begin(), matrix.ends.end(), [](const Column* end) {
    return end->heading.has(kDemand | kAmount | kLongitude | kLatitude | kDistance | kUnit);
  });
  if (matrix.figure.empty() || matrix.ends.size() < 2 || !named || !plain ||
      !rows_differ(table, {&*corner}))
    return std::nullopt;
  return matrix;
}

/// Between tabs, so that a number keeps its decimal comma.
std::string as_cell(std::string_view text) { return name_as_cell(printable(text)); }

class Unfolder {
 public:
  void add(const Matrix& matrix, std::size_t count) {
    const Table& table = *matrix.table;
    const std::size_t figure = figures_++;
    header_ += '\t' + as_cell(matrix.figure);
    std::string sources;
    for (const std::string_view text : table.rows) {
      const CsvRow row = table.split(text);
      const std::string name = name_in(row.cell(matrix.corner->place));
      if (is_total(name)) continue;
      const Heading said = heading_of(name);
      if (said.meaning == Meaning::kDemand && said.rank > Rank::kPartly && !said.has(kId | kNode) &&
          said.has(kDemand | kAmount)) {
        add_demands(matrix, row, name);
        continue;
      }
      const auto own = std::find_if(matrix.ends.begin(), matrix.ends.end(),
                                    [&](const Column* end) { return name_in(end->title) == name; });
      square_ = square_ && own != matrix.ends.end();
      for (const Column* end : matrix.ends) {
        const std::string_view cell = row.cell(end->place).text;
        if (says_nothing(cell) || lists(" x m inf ∞ ", folded(cell)) || name == name_in(end->title))
          continue;
        const auto [at, is_new] =
            places_.try_emplace(as_cell(name) + '\t' + as_cell(name_in(end->title)), arcs_.size());
        if (is_new) arcs_.push_back({&at->first, std::vector<std::string_view>(count)});
        arcs_[at->second].cells[figure] = cell;
        if (square_ && parse_numeral(cell).with_point != 0.0)
          (end->place > (*own)->place ? above_ : below_) = true;
        table.source->check_counts(cell, 0, std::ssize(arcs_), 0);
      }
      sources += as_cell(name);
      for (const Column* margin : matrix.margins)
        sources.append("\t").append(printable(row.cell(margin->place).text));
      sources += '\n';
    }
    // A second matrix may repeat the margins of the first.
    std::string header = "\nsupplier";
    for (const Column* margin : matrix.margins) header += '\t' + as_cell(name_in(margin->title));
    if (!matrix.margins.empty()) margins_.insert(header + '\n' + sources);
    if (matrix.margins.empty() && sources_.empty())
      sources_ = "\nsupplier\tsupply\n" + unlimited(sources);
  }

  bool is_triangular() const { return square_ && above_ != below_; }

  std::string text() const {
    std::string text = "from\tto" + header_ + '\n';
    for (const Listed& arc : arcs_) {
      // In a matrix of a network, 0 in every figure is how "no arc" is written.
      const auto zero = [](std::string_view cell) {
        return cell.empty() || parse_numeral(cell).with_point == 0.0;
      };
      if (demands_.empty() && std::all_of(arc.cells.begin(), arc.cells.end(), zero)) continue;
      text += *arc.ends;
      for (const std::string_view cell : arc.cells) text.append("\t").append(printable(cell));
      text += '\n';
    }
    for (const std::string& table : margins_) text += table;
    return text + (margins_.empty() && !demands_.empty() ? sources_ : "") + demands_;
  }

 private:
  struct Listed {
    const std::string* ends;
    std::vector<std::string_view> cells;  // By figure.
  };

  static std::string unlimited(std::string_view names) {
    std::string rows;
    while (!names.empty()) rows.append(take_line(names)).append("\tinf\n");
    return rows;
  }

  void add_demands(const Matrix& matrix, const CsvRow& row, const std::string& heading) {
    demands_ = "\ncustomer\t" + as_cell(heading) + '\n';
    for (const Column* end : matrix.ends) {
      demands_ += as_cell(name_in(end->title)) + '\t' + printable(row.cell(end->place).text) + '\n';
    }
  }

  std::string header_;
  std::size_t figures_ = 0;
  bool square_ = true;
  bool above_ = false;  // The diagonal.
  bool below_ = false;
  std::map<std::string, std::size_t> places_;
  std::vector<Listed> arcs_;
  std::set<std::string> margins_;
  std::string sources_;
  std::string demands_;
};

}  // namespace

void unfold_cost_matrices(Findings& found, Notices& notices) {
  std::vector<Matrix> matrices;
  for (const Table& table : found.tables) {
    if (std::optional<Matrix> matrix = as_matrix(table)) {
      matrices.push_back(std::move(*matrix));
    } else if (table.kind == TableKind::kArcs) {
      return;
    }
  }
  if (matrices.empty()) return;
  Unfolder unfolder;
  for (const Matrix& matrix : matrices) {
    unfolder.add(matrix, matrices.size());
    // Its title was noted as ignored, but is read after all.
    std::erase_if(notices, [title = cited(matrix.figure)](const Message& notice) {
      return notice.text().ends_with(title);
    });
    for (Remark& remark : found.remarks)
      remark.read = remark.read || remark.text.text.data() == matrix.table->caption.data();
    matrix.table->source->note(
        notices, matrix.table->header,
        {"arc.matrix", "took this matrix for {0}, from each row to each column",
         cited(matrix.figure)});
  }
  found.triangular = unfolder.is_triangular();
  found.unfolded = std::make_unique<std::vector<Source>>(
      1, Source{matrices[0].table->source->name + " [from,to,…]", unfolder.text()});
  std::set<const char*> headers;
  for (const Matrix& matrix : matrices) headers.insert(matrix.table->columns[0].title.text.data());
  std::erase_if(found.tables, [&](const Table& table) {
    return headers.contains(table.columns[0].title.text.data());
  });
  for (Table& table : find_tables(*found.unfolded, notices).tables) {
    table.unfolded = true;
    found.tables.push_back(std::move(table));
  }
}

}  // namespace capscale
