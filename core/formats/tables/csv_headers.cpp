#include "formats/tables/csv_headers.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <tuple>
#include <utility>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

struct Field {
  std::string_view name;
  std::string_view synonyms;  // As `squeezed` leaves them, each between spaces.
};

constexpr std::string_view kStarts =
    " from origin source tail start src orig fromnode nodefrom startnode sourcenode originnode "
    "fromid sourceid originid i u o von quelle 始点 起点 出発地 発地 ";
constexpr std::string_view kEnds =
    " to destination target head end sink dst dest tonode nodeto endnode targetnode "
    "destinationnode toid targetid destinationid j v d nach ziel 終点 目的地 到着地 着地 ";
constexpr Field kUnitCost{
    "unit_cost",
    " unitcosts cost costs variablecost variablecosts varcost costperunit perunitcost flowcost "
    "routingcost transportcost shippingcost stückkosten variablekosten 単位費用 変動費 "
    "フロー費用 "};

constexpr std::size_t kMostFields = 5;

struct Table {
  std::string_view title;
  int name_fields;
  std::array<Field, kMostFields> fields;

  int size() const {
    return static_cast<int>(std::count_if(fields.begin(), fields.end(),
                                          [](const Field& field) { return !field.name.empty(); }));
  }
};

constexpr std::array<Table, kTableKinds> kTables{{
    {"the arcs table",
     2,
     {{{"from", kStarts},
       {"to", kEnds},
       kUnitCost,
       {"capacity", " cap capacities maxflow maxcapacity kapazität 容量 "},
       {"fixed_cost",
        " fixed fixedcosts fixcost fixedcharge designcost setupcost openingcost buildcost "
        "fixkosten 固定費 固定費用 デザイン費用 "}}}},
    {"the demands table",
     2,
     {{{"origin", kStarts},
       {"destination", kEnds},
       {"demand", " demands amount quantity qty volume bedarf nachfrage menge 需要 需要量 "}}}},
    {"the nodes table",
     1,
     {{{"node", " name id nodename nodeid vertex city knoten ノード 名前 "},
       {"x", " lon lng long longitude xcoord xcoordinate 経度 "},
       {"y", " lat latitude ycoord ycoordinate 緯度 "}}}},
    {"the table by commodity", 0, {{{"arc"}, {"commodity"}, kUnitCost, {"limit"}}}},
}};

const Table& table(TableKind kind) { return kTables[static_cast<std::size_t>(kind)]; }

/// "Fixed Cost (€)" becomes "fixedcost".
std::string squeezed(std::string_view heading) {
  constexpr std::size_t kLongest = 100;
  std::string key;
  if (heading.size() > kLongest) return key;
  for (const char byte : folded(heading)) {
    if (byte == '(' || byte == '[') break;
    if (is_letter(byte) || is_digit(byte) || static_cast<unsigned char>(byte) >= 0x80) key += byte;
  }
  // Folding leaves accented letters alone.
  for (const auto& [upper, lower] : {std::pair("Ä", "ä"), std::pair("Ü", "ü")}) {
    if (const std::size_t at = key.find(upper); at != std::string::npos) key.replace(at, 2, lower);
  }
  return key;
}

/// A field's own name outranks a synonym, and a word a single letter.
int rank(const Field& field, const std::string& own_key, const std::string& key) {
  if (key.empty()) return 0;
  if (key == own_key) return 3;
  if (field.synonyms.find(' ' + key + ' ') == std::string_view::npos) return 0;
  return key.size() > 1 ? 2 : 1;
}

struct Match {
  Layout layout;
  int words = 0;  // Fields found by more than a one-letter synonym.
  bool complete = true;
  int ranks = 0;
};

Match match(TableKind kind, const CsvRow& row, const std::vector<std::string>& keys, int first,
            int end) {
  Match found{{kind}};
  for (int f = 0; f < table(kind).size(); ++f) {
    const Field& field = table(kind).fields[f];
    const std::string own_key = squeezed(field.name);
    int best = 0;
    int column = -1;
    int rival = -1;
    for (int c = first; c < end; ++c) {
      const int score = rank(field, own_key, keys[c]);
      if (score > 0 && score == best) rival = c;
      if (score <= best) continue;
      best = score;
      column = c;
      rival = -1;
    }
    found.layout.columns.push_back(column);
    found.ranks += best;
    if (best > 1) ++found.words;
    if (column < 0) {
      found.complete = false;
      found.layout.fault_spot = row.text;
      found.layout.fault = title_of(kind) + " has no column " + cited(field.name) +
                           "; expected the header " + header_of(kind);
    } else if (rival >= 0 && found.layout.fault.empty()) {
      found.layout.fault_spot = row.cells[rival].text;
      found.layout.fault = "the columns " + cited(row.cells[column].text) + " and " +
                           cited(row.cells[rival].text) + " both mean " + std::string(field.name) +
                           "; rename or remove one";
    }
  }
  return found;
}

/// The kind of table that the columns from `first` to `end` fit best.
Match best_match(const CsvRow& row, const std::vector<std::string>& keys, int first, int end) {
  Match best;
  best.complete = false;
  for (std::size_t kind = 0; kind < kTableKinds; ++kind) {
    Match next = match(static_cast<TableKind>(kind), row, keys, first, end);
    if (std::tie(next.words, next.complete, next.ranks) >
        std::tie(best.words, best.complete, best.ranks)) {
      best = std::move(next);
    }
  }
  return best;
}

std::vector<Layout> side_by_side(const CsvRow& row, const std::vector<std::string>& keys) {
  std::vector<Layout> layouts;
  for (int first = 0, end = 0; first < std::ssize(keys); first = ++end) {
    while (end < std::ssize(keys) && !row.cells[end].text.empty()) ++end;
    if (end - first < 3) continue;
    Match block = best_match(row, keys, first, end);
    if (block.complete) layouts.push_back(std::move(block.layout));
  }
  return layouts;
}

/// In a file of another format, a comment may name the columns too.
bool heads_rows_like_it(const CsvRow& comment, std::string_view rest, char separator) {
  while (separator != ' ' && !rest.empty()) {
    const CsvRow row = take_row(rest, separator);
    if (!row.comment && !row.filled_cells().empty()) {
      return row.cells.size() == comment.cells.size() &&
             row.filled_cells().size() == comment.filled_cells().size();
    }
  }
  return false;
}

bool is_row_of_counts(const CsvRow& row) {
  const std::vector<Cell> cells = row.filled_cells();
  return !row.comment && cells.size() == 3 &&
         std::all_of(cells.begin(), cells.end(), [](const Cell& c) { return is_numeral(c.text); });
}

}  // namespace

std::vector<Layout> layouts_in(const CsvRow& row) {
  if (row.cells.size() == 1 && folded(row.cells[0].text) == "node" && !row.comment) {
    return {{TableKind::kNodes, {0, -1, -1}}};
  }
  // A row of data has numbers, whatever its nodes are called.
  int numbers = 0;
  int words = 0;
  for (const Cell& cell : row.cells) {
    if (!cell.text.empty()) ++(is_numeral(cell.text) ? numbers : words);
  }
  if (words < (numbers > 0 ? 3 : 2)) return {};

  std::vector<std::string> keys;
  keys.reserve(row.cells.size());
  for (const Cell& cell : row.cells) keys.push_back(squeezed(cell.text));
  if (std::vector<Layout> layouts = side_by_side(row, keys); layouts.size() > 1) return layouts;
  const Match whole = best_match(row, keys, 0, static_cast<int>(keys.size()));
  const bool nearly = whole.words >= 2 && words >= 3 && numbers == 0 && !row.comment;
  if (whole.complete || nearly) return {whole.layout};
  return {};
}

std::optional<char> separator_of(std::string_view text) {
  constexpr int kMostTitleLines = 500;
  std::optional<char> nearly;
  for (int titles = 0; titles < kMostTitleLines && !text.empty();) {
    const std::string_view from_here = text;
    const std::string_view line = take_line(text);
    if (trimmed(line).empty()) continue;
    ++titles;
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      // A heading may wrap within its cell.
      std::string_view rest = from_here.substr(0, line.size() + 1024);
      const CsvRow row = take_row(rest, separator);
      if (is_row_of_counts(row)) return nearly;
      const std::vector<Layout> layouts = layouts_in(row);
      if (layouts.empty() || (row.comment && !heads_rows_like_it(row, rest, separator))) continue;
      if (row.cells.size() == 1) nearly = nearly.value_or(separator);
      if (row.cells.size() > 1 && layouts[0].fault.empty()) return separator;
      // Any sentence may hold "from" and "to".
      if (row.cells.size() > 1 && separator != ' ') nearly = separator;
    }
  }
  return nearly;
}

std::string title_of(TableKind kind) { return std::string(table(kind).title); }

std::string header_of(TableKind kind) {
  std::string header;
  for (int f = 0; f < table(kind).size(); ++f) {
    header.append(f == 0 ? "" : ",").append(table(kind).fields[f].name);
  }
  return header;
}

int name_fields(TableKind kind) { return table(kind).name_fields; }

}  // namespace capscale
