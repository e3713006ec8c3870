// Random instances, written in random layouts under meaningless headings, return through a mapping.
#include <algorithm>
#include <map>
#include <numeric>
#include <random>
#include <set>

#include "formats/json/instance_json.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "model/number_text.hpp"
#include "sample.hpp"
#include "support/layered_instances.hpp"
#include "support/random_instances.hpp"
#include "support/rule_instances.hpp"
#include "support/wide_instances.hpp"

namespace capscale::testing::laid_out {
namespace {

using enum Meaning;
using Texts = std::vector<std::string>;
using Grid = std::vector<Texts>;

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}
  int below(std::size_t count) { return static_cast<int>(engine_() % count); }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }
  std::string word() { return "zq" + column_letters(below(600)) + column_letters(words_++); }

 private:
  std::mt19937 engine_;
  int words_ = 0;
};

/// Records, before they have a layout.
struct Records {
  struct Column : ColumnMeaning {
    Texts cells{};
  };
  TableMeaning about;
  std::vector<Column> columns{};
  std::string extends{};
  std::size_t size = 0;

  void start_record() {
    ++size;
    for (Column& column : columns) column.cells.resize(size);
  }
  void put(const ColumnMeaning& as, const std::string& text) {
    auto column = std::find_if(columns.begin(), columns.end(), [&](const Column& each) {
      return each.meaning == as.meaning && each.product == as.product && each.size == as.size;
    });
    if (column == columns.end()) column = columns.insert(column, {as, Texts(size)});
    column->cells.back() = text;
  }
  void put(const ColumnMeaning& as, std::optional<double> number) {
    if (number) put(as, exact_text(*number));
  }
  const Column* column(Meaning meaning) const {
    for (const Column& each : columns) {
      if (each.meaning == meaning) return &each;
    }
    return nullptr;
  }
};

std::string arc_id(int a) { return "link " + column_letters(a); }
std::string product_id(int k) { return "good " + column_letters(k); }

/// States an instance in records, in one of the ways that there are.
class Stater {
 public:
  Stater(const Instance& instance, Dice& dice) : instance_(instance), dice_(dice) {}

  std::vector<Records> state() {
    state_nodes();
    state_arcs();
    state_commodities();
    state_terms();
    for (const DesignLimit& limit : instance_.data().design_limits) {
      const bool empty = !limit.covers_all && limit.arcs.empty() && limit.nodes.empty();
      Records& limits = state_members(TableKind::kLimits, limit);
      if (empty) limits.put({kArc}, "none");
      limits.put({kMinOpen}, limit.min_open);
      limits.put({kMaxOpen}, limit.max_open);
      limits.put({kMaxCost}, limit.max_cost);
    }
    for (const Failure& failure : instance_.data().failures)
      state_members(TableKind::kFailures, failure);
    std::vector<Records> all;
    for (auto& [name, records] : tables_) all.push_back(std::move(records));
    return all;
  }

 private:
  Records& record_of(TableKind kind, const std::string& suffix = "") {
    Records& records = tables_[std::string(name_of(kind)) + suffix];
    records.about = {std::string(name_of(kind)) + suffix, kind};
    records.start_record();
    return records;
  }

  void put_node(Records& records, Meaning meaning, int n) const {
    if (!numbered_) return records.put({meaning}, instance_.node(n).name);
    records.put({.meaning = meaning, .refers_to = {"nodes"}, .numbered_from = first_number_},
                n + first_number_);
  }

  static void put_status(Records& records, ArcStatus status) {
    if (status != ArcStatus::kCandidate)
      records.put({kStatus}, std::string(kStatusNames[static_cast<int>(status)]));
  }

  static void put_module(Records& records, const Module& module, int size) {
    records.put({.meaning = kModuleCapacity, .size = size}, module.capacity);
    records.put({.meaning = kModuleCost, .size = size}, module.cost);
  }

  void state_nodes() {
    const bool in_columns = dice_.one_in(2);
    for (int n = 0; n < instance_.node_count(); ++n) {
      const Node& node = instance_.node(n);
      Records& nodes = record_of(TableKind::kNodes);
      nodes.put({kNode}, node.name);
      if (node.position) nodes.put({kX}, node.position->x);
      if (node.position) nodes.put({kY}, node.position->y);
      nodes.put({kFixedCost}, node.fixed_cost);
      nodes.put({kCapacity}, node.capacity);
      put_status(nodes, node.status);
      if (node.single_source) nodes.put({kSingleSource}, "yes");
      if (!node.modules.empty())
        nodes.put({kMaxModules}, node.max_modules ? *node.max_modules : kInfinity);
      int size = 0;
      for (const Module& module : node.modules) {
        Records& sizes = in_columns ? nodes : record_of(TableKind::kModules, " of sites");
        if (!in_columns) put_node(sizes, kNode, n);
        put_module(sizes, module, in_columns ? ++size : 0);
      }
    }
  }

  void state_arcs() {
    const bool in_columns = dice_.one_in(2);
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      Records& arcs = record_of(TableKind::kArcs);
      put_node(arcs, kFrom, arc.from);
      put_node(arcs, kTo, arc.to);
      arcs.put({kArc}, arc_id(a));
      arcs.put({kUnitCost}, arc.unit_cost);
      arcs.put({kCapacity}, arc.capacity);
      arcs.put({kFixedCost}, arc.fixed_cost);
      if (arc.direction != Direction::kOneWay)
        arcs.put({kDirection}, std::string(kDirectionNames[static_cast<int>(arc.direction)]));
      if (arc.existing_capacity > 0) arcs.put({kExistingCapacity}, arc.existing_capacity);
      put_status(arcs, arc.status);
      if (!arc.modules.empty()) arcs.put({kMaxModules}, arc.max_modules);
      int size = 0;
      for (const Module& module : arc.modules) {
        Records& modules = in_columns ? arcs : record_of(TableKind::kModules);
        if (!in_columns) modules.put({kArc}, arc_id(a));
        put_module(modules, module, in_columns ? ++size : 0);
      }
    }
  }

  void state_commodities() {
    const bool in_columns = dice_.one_in(2);
    std::map<int, std::vector<std::pair<ColumnMeaning, double>>> by_node;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const Commodity& each = instance_.commodity(k);
      if (!each.has_terminals()) {
        Records& demands = record_of(TableKind::kDemands);
        put_node(demands, kFrom, each.origin);
        put_node(demands, kTo, each.destination);
        demands.put({kCommodity}, product_id(k));
        demands.put({kDemand}, each.demand);
        demands.put({kPenalty}, each.penalty);
        if (each.single_path) demands.put({kUnsplittable}, "yes");
      }
      for (const Meaning side : {kSupply, kDemand}) {
        for (const auto& [node, amount] : side == kSupply ? each.sources : each.sinks) {
          const std::optional<double> penalty =
              side == kDemand ? each.penalty_at(node) : std::nullopt;
          if (in_columns) {
            by_node[node].push_back({{.meaning = side, .product = product_id(k)}, amount});
            if (penalty)
              by_node[node].push_back({{.meaning = kPenalty, .product = product_id(k)}, *penalty});
            continue;
          }
          Records& supplies = record_of(TableKind::kSupplies);
          supplies.put({kCommodity}, product_id(k));
          put_node(supplies, kNode, node);
          supplies.put({side}, amount);
          supplies.put({kPenalty}, penalty);
        }
      }
    }
    for (const auto& [node, amounts] : by_node) {
      Records& supplies = record_of(TableKind::kSupplies);
      put_node(supplies, kNode, node);
      for (const auto& [as, amount] : amounts) supplies.put(as, amount);
    }
  }

  void state_terms() {
    if (!instance_.has_commodity_costs() && !instance_.has_commodity_limits()) return;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      for (int k = 0; k < instance_.commodity_count(); ++k) {
        Records& terms = record_of(TableKind::kByCommodity);
        terms.put({kArc}, arc_id(a));
        terms.put({kCommodity}, product_id(k));
        terms.put({kUnitCost}, instance_.unit_cost(a, k));
        if (instance_.has_commodity_limits())
          terms.put({kLimit}, instance_.data().limits[instance_.pair(a, k)]);
      }
    }
  }

  template <class Rule>
  Records& state_members(TableKind kind, const Rule& rule) {
    const std::string key = dice_.word();
    const std::size_t count = std::max<std::size_t>(rule.arcs.size() + rule.nodes.size(), 1);
    for (std::size_t i = 0; i < count; ++i) {
      Records& records = record_of(kind);
      records.put({kRule}, key);
      records.put({kArc}, i < rule.arcs.size() ? arc_id(rule.arcs[i]) : "");
      if (i >= rule.arcs.size() && !rule.nodes.empty())
        put_node(records, kNode, rule.nodes[i - rule.arcs.size()]);
    }
    return tables_[std::string(name_of(kind))];
  }

  const Instance& instance_;
  Dice& dice_;
  bool numbered_ = dice_.one_in(4);
  int first_number_ = dice_.below(2);
  std::map<std::string, Records> tables_;
};

/// States each column of money or flow in whole units or in thousands.
void scale_units(Records& records, Dice& dice) {
  for (Records::Column& column : records.columns) {
    if (!is_cost(column.meaning) && !is_quantity(column.meaning)) continue;
    const bool scaled = dice.one_in(3);
    const bool is_demand = column.meaning == kDemand;  // It sets the unit.
    const char* unit = is_cost(column.meaning) ? (scaled ? "thousand EUR" : "EUR")
                                               : (scaled && !is_demand ? "t" : "kg");
    // Where all costs are in thousands, they stay so.
    if (!scaled || is_demand || column.meaning == kUnitCost) {
      column.unit = unit_in(is_cost(column.meaning) ? "EUR" : "kg", column.meaning).value();
      continue;
    }
    if (dice.one_in(2)) {
      column.unit = unit_in(unit, column.meaning).value();
    } else {
      column.factor = 1000;
    }
    for (std::string& cell : column.cells) {
      if (!cell.empty() && cell != "inf") cell = exact_text(std::stod(cell) / 1000);
    }
  }
}

/// Cells, and the tables of the mapping that read them, as if the first cell were A1.
struct Block {
  Grid grid;
  std::vector<MappedTable> tables;
};

Grid transposed(const Grid& grid) {
  Grid turned(grid[0].size());
  for (const Texts& row : grid) {
    for (std::size_t c = 0; c < row.size(); ++c) turned[c].push_back(row[c]);
  }
  return turned;
}

MappedTable table_for(const Records& records, Layout layout) {
  return {{.layout = layout, .extends = records.extends}, records.about};
}

Block as_list(Records records, Dice& dice) {
  MappedTable table = table_for(records, dice.one_in(4) ? Layout::kTransposed : Layout::kList);
  table.header = !dice.one_in(5);
  if (dice.one_in(2)) records.columns.push_back({{}, Texts(records.size, dice.word())});
  dice.shuffle(records.columns);
  const bool totals = dice.one_in(3);
  if (totals) table.skip = {"all told"};
  Grid columns;
  for (Records::Column& column : records.columns) {
    Texts& cells = column.cells;
    const bool constant = std::count(cells.begin(), cells.end(), cells[0]) == std::ssize(cells);
    if (constant && is_numeric(column.meaning) && dice.one_in(2)) {
      table.columns.push_back({{.from = ColumnPlace::From::kValue, .text = cells[0]}, column});
      continue;
    }
    if (column.meaning == kCapacity && dice.one_in(2)) {
      std::replace(cells.begin(), cells.end(), std::string("inf"), std::string("-1"));
      column.replace = {{"-1", "inf"}};
    }
    ColumnPlace place{.at = static_cast<int>(columns.size())};
    if (totals) cells.emplace_back(columns.empty() ? "all told" : "99");
    if (table.header) cells.insert(cells.begin(), dice.word());
    if (table.header && !dice.one_in(3)) place.heading = cells[0];
    if (!place.heading.empty() && dice.one_in(2)) place.at = -1;
    table.columns.push_back({place, column});
    columns.push_back(cells);
  }
  return {table.layout == Layout::kList ? transposed(columns) : columns, {table}};
}

/// Of the first two columns, and a third in the cells.
Block as_matrix(const Records& records, Dice& dice) {
  const int turned = dice.below(2);
  const Records::Column& down = records.columns[turned];
  const Records::Column& across = records.columns[1 - turned];
  const std::set<std::string> rows(down.cells.begin(), down.cells.end());
  const std::set<std::string> heads(across.cells.begin(), across.cells.end());
  Grid grid{{dice.one_in(2) ? "" : dice.word()}};
  grid[0].insert(grid[0].end(), heads.begin(), heads.end());
  for (const std::string& name : rows) grid.emplace_back(grid[0].size())[0] = name;
  for (std::size_t r = 0; r < records.size; ++r) {
    grid[1 + std::distance(rows.begin(), rows.find(down.cells[r]))]
        [1 + std::distance(heads.begin(), heads.find(across.cells[r]))] =
            records.columns[2].cells[r];
  }
  MappedTable table = table_for(records, Layout::kMatrix);
  table.columns = {{{.at = 0}, down},
                   {{ColumnPlace::From::kHeader}, across},
                   {{ColumnPlace::From::kCells}, records.columns[2]}};
  if (dice.one_in(2)) {
    table.skip = {"all told"};
    grid.emplace_back(grid[0].size(), "99")[0] = "all told";
    for (Texts& row : grid) row.emplace_back(&row == grid.data() ? "all told" : "99");
  }
  return {grid, {table}};
}

/// How many of the first columns tell the records apart, or 0.
std::size_t key_count(const Records& records) {
  const TableKind kind = records.about.describes;
  if (kind == TableKind::kNodes) return 1;
  if (kind >= TableKind::kModules || records.column(kCommodity) == nullptr) {
    if (kind != TableKind::kArcs) return 0;
  }
  std::set<std::pair<std::string, std::string>> pairs;
  for (std::size_t r = 0; r < records.size; ++r)
    pairs.emplace(records.columns[0].cells[r], records.columns[1].cells[r]);
  return pairs.size() == records.size ? 2 : 0;
}

/// A matrix has no records on its diagonal, nor where a demand is 0.
bool needs_list(const Records& records) {
  const Records::Column* demand = records.column(kDemand);
  if (demand != nullptr && std::count(demand->cells.begin(), demand->cells.end(), "0") > 0)
    return true;
  for (std::size_t r = 0; r < records.size; ++r) {
    if (records.columns[0].cells[r] == records.columns[1].cells[r]) return true;
  }
  return false;
}

/// One list, or several lists and matrices that extend the first.
void lay_out(const Records& records, Dice& dice, std::vector<Block>& blocks) {
  const std::size_t keys = key_count(records);
  if (keys == 0 || dice.one_in(3)) return blocks.push_back(as_list(records, dice));
  for (std::size_t next = keys; next < records.columns.size();) {
    Records part = records;
    const bool matrix = keys == 2 && dice.one_in(2) && !needs_list(records);
    const std::size_t count = matrix ? 1 : 1 + dice.below(records.columns.size() - next);
    part.columns.resize(next + count);
    part.columns.erase(part.columns.begin() + keys, part.columns.begin() + next);
    if (next > keys) {
      part.extends = records.about.name;
      part.about.name = dice.word();
      for (Records::Column& column : part.columns)
        std::reverse(column.cells.begin(), column.cells.end());
    }
    blocks.push_back(matrix ? as_matrix(part, dice) : as_list(part, dice));
    next += count;
  }
}

std::string delimited(const Grid& grid, char separator, char decimal_mark, bool crlf) {
  std::string text;
  for (const Texts& row : grid) {
    for (const std::string& cell : row) {
      if (&cell != row.data()) text += separator;
      for (const char byte : cell) text += byte == '.' ? decimal_mark : byte;
    }
    text += crlf ? "\r\n" : "\n";
  }
  return text;
}

struct Written {
  std::vector<InputFile> files;
  Mapping mapping;
};

/// Puts the blocks below and beside each other, in one file or several.
Written placed(std::vector<Block> blocks, Dice& dice) {
  Written out;
  for (auto block = blocks.begin(); block != blocks.end();) {
    const std::string file = dice.word() + ".csv";
    const char separator = ",;\t|"[dice.below(4)];
    const char mark = separator != ',' && dice.one_in(2) ? ',' : '.';
    Grid sheet;
    int top = 0;
    int left = 0;
    for (bool more = true; more; ++block) {
      if (left == 0 || !dice.one_in(3)) {
        if (!sheet.empty()) sheet.emplace_back();
        if (dice.one_in(3)) sheet.push_back({dice.word() + " report"});
        top = static_cast<int>(sheet.size());
        left = dice.one_in(4) ? 1 : 0;
      }
      const int height = static_cast<int>(block->grid.size());
      const int width = static_cast<int>(block->grid[0].size());
      sheet.resize(std::max<std::size_t>(sheet.size(), top + height));
      for (int r = 0; r < height; ++r) {
        sheet[top + r].resize(left);
        sheet[top + r].insert(sheet[top + r].end(), block->grid[r].begin(), block->grid[r].end());
      }
      more = block + 1 != blocks.end() && !dice.one_in(3);
      for (MappedTable& table : block->tables) {
        table.file = file;
        table.separator = separator;
        table.decimal_mark = mark;
        table.range = {top, left, top + height - 1, left + width - 1};
        if (!more && dice.one_in(2)) table.range = {top, left};
        for (MappedColumn& column : table.columns) {
          if (column.at >= 0) column.at += table.layout == Layout::kTransposed ? top : left;
        }
        out.mapping.tables.push_back(table);
      }
      left += width + 1;
    }
    out.files.push_back({file, delimited(sheet, separator, mark, dice.one_in(3))});
  }
  dice.shuffle(out.files);
  return out;
}

std::string sorted(Texts texts) {
  std::sort(texts.begin(), texts.end());
  return joined(texts);
}

/// All that an instance says, whatever the order of its parts.
class Description {
 public:
  explicit Description(const Instance& instance) : instance_(instance) {}

  std::string text() const {
    Texts lines;
    for (const Node& node : instance_.data().nodes) {
      const Position at = node.position.value_or(Position{});
      lines.push_back("node " + node.name +
                      numbers({at.x, at.y, node.fixed_cost, node.capacity, int(node.status),
                               node.single_source}) +
                      modules(node));
    }
    for (int a = 0; a < instance_.arc_count(); ++a) {
      lines.push_back(arc(a));
      for (int k = 0; k < instance_.commodity_count(); ++k) {
        const double limit = instance_.flow_limit(a, k);
        lines.push_back(arc(a) + commodity(k) +
                        numbers({limit > 0 ? instance_.unit_cost(a, k) : 0, limit}));
      }
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) lines.push_back(commodity(k));
    for (const DesignLimit& limit : instance_.data().design_limits) {
      lines.push_back("limit" + members(instance_.arcs_of(limit), instance_.sites_of(limit)) +
                      numbers({limit.min_open, limit.max_open, limit.max_cost}));
    }
    for (const Failure& failure : instance_.data().failures)
      lines.push_back("failure" + members(failure.arcs, failure.nodes));
    return sorted(lines);
  }

 private:
  static std::string numbers(std::initializer_list<std::optional<double>> all) {
    std::string text;
    for (const std::optional<double> each : all) text += ' ' + (each ? readable_text(*each) : "-");
    return text;
  }

  template <class Owner>
  static std::string modules(const Owner& owner) {
    // Their order is that of the shuffled columns or rows.
    std::multiset<std::string> sizes;
    for (const Module& each : owner.modules) sizes.insert(numbers({each.capacity, each.cost}));
    std::string text;
    for (const std::string& size : sizes) text += size;
    return text.empty() ? "" : " modules" + text + numbers({owner.max_modules});
  }

  std::string arc(int a) const {
    const Arc& arc = instance_.arc(a);
    return " arc " + instance_.node(arc.from).name + '>' + instance_.node(arc.to).name +
           numbers({arc.capacity, arc.fixed_cost, int(arc.direction), arc.existing_capacity,
                    int(arc.status)}) +
           modules(arc);
  }

  std::string commodity(int k) const {
    const Commodity& each = instance_.commodity(k);
    std::set<std::string> ends;
    for (const auto& [node, amount] : instance_.sources(k)) {
      if (amount > 0) ends.insert(" from " + instance_.node(node).name + numbers({amount}));
    }
    for (const auto& [node, amount] : instance_.sinks(k)) {
      if (amount > 0)
        ends.insert(" to " + instance_.node(node).name + numbers({amount, each.penalty_at(node)}));
    }
    return std::accumulate(ends.begin(), ends.end(), " commodity" + numbers({each.single_path}));
  }

  std::string members(const std::vector<int>& arcs, const std::vector<int>& nodes) const {
    std::set<std::string> all;
    for (const int a : arcs) all.insert(arc(a));
    for (const int n : nodes) all.insert(' ' + instance_.node(n).name);
    return std::accumulate(all.begin(), all.end(), std::string());
  }

  const Instance& instance_;
};

void check_reading(const Written& written, const Instance& expected) {
  const std::string json = mapping_text(written.mapping);
  std::string shown = json;
  for (const InputFile& file : written.files) shown += "== " + file.name + '\n' + file.bytes;
  INFO(shown);
  std::string found;
  try {
    found =
        Description(read_instance(written.files, {}, {.mapping = {{"m", json}}}).instance).text();
  } catch (const InputError& error) {
    found = error.what();
  }
  CHECK(found == Description(expected).text());
}

Instance any_instance(std::uint32_t seed) {
  InstanceData data = (seed % 4 == 0   ? random_instance(seed, random_oddities(seed))
                       : seed % 4 == 1 ? wide_instance(seed, random_features(seed))
                       : seed % 4 == 2 ? layered_instance(seed, Shape(seed / 4 % kShapeCount))
                                       : rule_instance(seed, random_rules(seed)))
                          .data();
  for (int n = 0; n < std::ssize(data.nodes); ++n)
    data.nodes[n].name = "Place " + column_letters(n);
  return Instance(data);
}

TEST_CASE("A random instance in a random layout returns through its mapping") {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    INFO("seed " << seed);
    const Instance instance = any_instance(seed);
    Dice dice(seed);
    const bool scaled = dice.one_in(2);
    std::vector<Records> tables = Stater(instance, dice).state();
    dice.shuffle(tables);
    std::vector<Block> blocks;
    for (Records& records : tables) {
      if (scaled) scale_units(records, dice);
      lay_out(records, dice, blocks);
    }
    check_reading(placed(blocks, dice), instance);
  }
}

TEST_CASE("A matrix's margins list places that are apart, though they have the same names") {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    INFO("seed " << seed);
    Dice dice(seed);
    const int size = 2 + dice.below(4);
    const int turned = dice.below(2);
    const Texts roles{"plants", "shops"};
    InstanceData data{.commodities = {{}}};
    Grid grid(size + 2, Texts(size + 2));
    grid[0][0] = dice.word();
    grid[0][size + 1] = "stock";
    grid[size + 1][0] = "wish";
    for (int n = 0; n < 2 * size; ++n)
      data.nodes.push_back({std::to_string(n % size + 1) + " (" + roles[n / size] + ')'});
    for (int i = 0; i < size; ++i) {
      grid[0][i + 1] = grid[i + 1][0] = std::to_string(i + 1);
      Commodity& good = data.commodities[0];
      grid[i + 1][size + 1] = exact_text(good.sources.emplace_back(Terminal{i, 20.0 + i}).amount);
      grid[size + 1][i + 1] =
          exact_text(good.sinks.emplace_back(Terminal{size + i, 3.0 + i}).amount);
      for (int j = 0; j < size; ++j) {
        if (i != j && dice.one_in(4)) continue;
        data.arcs.push_back({i, size + j, 1.0 + dice.below(30), kInfinity});
        grid[i + 1][j + 1] = exact_text(data.arcs.back().unit_cost);
      }
    }
    const auto end = [&](int side) {
      return ColumnMeaning{.meaning = side == 0 ? kFrom : kTo, .refers_to = {roles[side]}};
    };
    const auto margin = [&](int side) {
      return MappedTable{
          {.layout = side == turned ? Layout::kList : Layout::kTransposed,
           .skip = {"stock", "wish"}},
          {.name = roles[side], .describes = TableKind::kNodes, .separate = true},
          {{{.at = 0}, {kNode}}, {{.at = size + 1}, {side == 0 ? kSupply : kDemand}}}};
    };
    const MappedTable costs{{.layout = Layout::kMatrix, .skip = {"stock", "wish"}},
                            {"costs", TableKind::kArcs},
                            {{{.at = 0}, end(turned)},
                             {{ColumnPlace::From::kHeader}, end(1 - turned)},
                             {{ColumnPlace::From::kCells}, {kUnitCost}}}};
    const Block block{turned == 1 ? transposed(grid) : grid, {costs, margin(0), margin(1)}};
    check_reading(placed({block}, dice), Instance(data));
  }
}

}  // namespace
}  // namespace capscale::testing::laid_out
