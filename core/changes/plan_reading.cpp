#include "changes/plan_reading.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "changes/part_names.hpp"
#include "formats/tables/csv_rows.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/errors.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// A title and some remarks may stand above the header.
constexpr int kRowsAboveHeader = 20;

/// A cursor over the rows of one table.
class PlanRows {
 public:
  /// Looks for a header that has both headings.
  static std::optional<PlanRows> find(const Source& source, const char* one, const char* other) {
    for (const char separator : {',', ';', '\t', '|'}) {
      PlanRows rows(source, separator);
      for (int count = 0; count < kRowsAboveHeader && rows.advance(); ++count) {
        rows.columns_.clear();
        for (int c = 0; c < std::ssize(rows.row_.cells); ++c)
          rows.columns_.emplace(folded(trimmed(rows.row_.cells[c].text)), c);
        if (rows.columns_.contains(one) && rows.columns_.contains(other)) return rows;
      }
    }
    return std::nullopt;
  }

  bool advance() {
    while (!rest_.empty()) {
      row_ = take_row(rest_, separator_);
      if (!row_.comment && !row_.is_rule()) return true;
    }
    return false;
  }

  const Source& source() const { return *source_; }
  bool reads(const char* heading) const { return columns_.contains(heading); }
  Cell cell(const char* heading) const {
    return row_.cell(reads(heading) ? columns_.at(heading) : -1);
  }
  std::string_view text(const char* heading) const { return trimmed(cell(heading).text); }
  /// A row of sums has no decision.
  bool is_sum(const char* decision) const {
    return text(decision).empty() && is_total(row_.filled_cells().front().text);
  }
  bool says_yes(const char* heading) const {
    if (const std::optional<bool> yes = flag_in(text(heading))) return *yes;
    refuse(heading, {"design.yes_or_no", "expected yes or no under {0}, found {1}", cited(heading),
                     cited(text(heading))});
  }
  [[noreturn]] void refuse(const char* heading, const Message& cause) const {
    source_->refuse(cell(heading).text, cause);
  }

 private:
  PlanRows(const Source& source, char separator)
      : source_(&source), rest_(source.text), separator_(separator) {}

  const Source* source_;
  std::string_view rest_;
  char separator_;
  std::map<std::string, int> columns_;
  CsvRow row_;
};

/// Without what a spreadsheet or a keyboard may change.
std::string loose_name(std::string_view name) {
  const std::optional<double> number = parse_numeral(trimmed(name)).with_point;
  return number ? exact_text(*number) : folded(composed(trimmed(name)));
}

/// The count and the capacity in each part of "2 x 40 + 1 x 10". A capacity alone is one module.
std::vector<std::pair<std::string, std::string>> module_terms(std::string_view cell) {
  std::string text = folded(cell);
  for (const std::string_view sign : {"×", "*"}) {
    for (auto at = text.find(sign); at != std::string::npos; at = text.find(sign, at))
      text.replace(at, sign.size(), "x");
  }
  std::vector<std::pair<std::string, std::string>> terms{{"1", ""}};
  for (const char letter : text) {
    auto& [count, capacity] = terms.back();
    if (letter == '+' && !capacity.ends_with('e')) {
      terms.emplace_back("1", "");
    } else if (letter == 'x') {
      count = std::exchange(capacity, "");
    } else if (letter != ' ') {
      capacity += letter;
    }
  }
  return terms;
}

/// The cheapest with this capacity.
std::optional<int> module_sized(const std::vector<Module>& modules, const std::string& capacity) {
  const Numeral size = capacity == "inf" ? Numeral{kInfinity, {}} : parse_numeral(capacity);
  for (const std::optional<double>& meaning : {size.with_point, size.with_comma}) {
    std::optional<int> best;
    for (int m = 0; m < std::ssize(modules); ++m) {
      if (modules[m].capacity == meaning && (!best || modules[m].cost < modules[*best].cost))
        best = m;
    }
    if (best) return best;
  }
  return std::nullopt;
}

class PlanReader {
 public:
  PlanReader(const Instance& instance, Notices& notices)
      : instance_(instance),
        notices_(notices),
        design_{Design(instance.arc_count())},
        has_arc_row_(instance.arc_count()),
        has_node_row_(instance.node_count()) {
    for (int n = 0; n < instance.node_count(); ++n) {
      by_name_.emplace(instance.node(n).name, n);
      const auto [place, is_new] = by_loose_name_.emplace(loose_name(instance.node(n).name), n);
      if (!is_new) place->second = -1;
    }
    for (int a = 0; a < instance.arc_count(); ++a)
      by_ends_[std::minmax(instance.arc(a).from, instance.arc(a).to)].push_back(a);
  }

  void read_arcs(PlanRows row) {
    while (row.advance()) {
      if (row.is_sum("build")) continue;
      const int a = arc_in(row);
      check_first(row, "build", {true, a});
      design_.design[a] = row.says_yes("build") ? 1 : 0;
      buy(row, {true, a}, instance_.arc(a), design_.design[a] != 0, design_.modules);
    }
  }

  void read_sites(PlanRows row) {
    while (row.advance()) {
      if (row.is_sum("open")) continue;
      const int n = node_in(row, "node");
      check_first(row, "node", {false, n});
      const Node& node = instance_.node(n);
      const bool open = row.says_yes("open");
      if (!open && !node.fixed_cost) {
        row.source().note(
            notices_, row.cell("open").text,
            {"design.stays_open", "ignored this row, as {0} is not a site; --close closes any node",
             node.name});
      }
      if (open && node.fixed_cost) design_.open_nodes.push_back(n);
      buy(row, {false, n}, node, open, design_.site_modules);
    }
  }

  Solution design() && {
    // A plan says "no" of an open arc that adds nothing.
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      if (arc.status == ArcStatus::kRequired && arc.capacity == 0 && arc.fixed_cost == 0)
        design_.design[a] = 1;
    }
    return std::move(design_);
  }

 private:
  void check_first(const PlanRows& row, const char* heading, Part part) {
    if (std::exchange((part.is_arc ? has_arc_row_ : has_node_row_)[part.index], 1) == 0) return;
    row.refuse(heading, {"design.second_row", "{0} has a row already", name_of(instance_, part)});
  }

  int node_in(const PlanRows& row, const char* heading) const {
    const std::string name = name_in(row.cell(heading));
    if (const auto exact = by_name_.find(name); exact != by_name_.end()) return exact->second;
    const auto loose = by_loose_name_.find(loose_name(name));
    if (loose != by_loose_name_.end() && loose->second >= 0) return loose->second;
    row.refuse(heading, {"design.unknown_node", "the network has no node {0}", cited(name)});
  }

  int numbered_arc_in(const PlanRows& row) const {
    const double number = parse_numeral(row.text("arc")).with_point.value_or(0);
    if (number >= 1 && number <= instance_.arc_count() && number == std::floor(number))
      return static_cast<int>(number) - 1;
    row.refuse("arc", {"json.expected", "expected {0}, found {1}",
                       Message("result.an_arc", "an arc from 1 to {0}", instance_.arc_count()),
                       cited(row.text("arc"))});
  }

  /// By its number, which its ends must bear out, or else by its ends and its id.
  int arc_in(const PlanRows& row) {
    const bool numbered = !row.text("arc").empty();
    if (row.text("from").empty() && row.text("to").empty()) return numbered_arc_in(row);
    const int from = node_in(row, "from");
    const int to = node_in(row, "to");
    const std::string& tail = instance_.node(from).name;
    const std::string& head = instance_.node(to).name;
    if (numbered) {
      const int a = numbered_arc_in(row);
      if (leads(instance_.arc(a), from, to)) return a;
      row.refuse("arc", {"design.other_ends",
                         "this row goes from {0} to {1}, but the network has {2}. Clear the number "
                         "to go by the ends",
                         tail, head, name_of(instance_, {true, a})});
    }
    std::vector<int> arcs = by_ends_[std::minmax(from, to)];
    std::erase_if(arcs, [&](int a) { return !leads(instance_.arc(a), from, to); });
    if (arcs.empty()) {
      row.refuse("from",
                 {"arc.unknown_ends", "no arc leads from {0} to {1}", cited(tail), cited(head)});
    }
    const std::vector<std::string>& ids = instance_.data().ids.arcs;
    if (arcs.size() > 1 && !ids.empty())
      std::erase_if(arcs, [&](int a) { return ids[a] != name_in(row.cell("id")); });
    if (arcs.size() == 1) return arcs[0];
    row.refuse("from", {"design.parallel",
                        "several arcs lead from {0} to {1}; give the number of one under \"arc\"",
                        tail, head});
  }

  template <class Item>
  void buy(const PlanRows& row, Part part, const Item& item, bool open,
           std::vector<ModuleCount>& modules) const {
    const std::string_view cell = row.text("modules");
    if (says_nothing(cell) || cell == "0") return;
    const auto name = [&] { return name_of(instance_, part); };
    if (!open) {
      return row.source().note(
          notices_, cell,
          {"design.idle_modules", "ignored these modules, as {0} is not built", name()});
    }
    std::map<int, double> counts;
    double total = 0;
    for (const auto& [times, capacity] : module_terms(cell)) {
      const double count = parse_numeral(times).with_point.value_or(-1);
      const std::optional<int> module = module_sized(item.modules, capacity);
      if (!module || count < 0 || count != std::floor(count))
        refuse_modules(row, name(), item.modules);
      if (count > 0) counts[*module] += count;
      total += count;
    }
    if (item.max_modules && total > *item.max_modules) {
      row.refuse("modules",
                 {"design.too_many_modules", "that makes {0} modules, and {1} allows {2}", total,
                  name(), *item.max_modules});
    }
    for (const auto& [module, count] : counts) modules.push_back({part.index, module, count});
  }

  [[noreturn]] static void refuse_modules(const PlanRows& row, const Message& buyer,
                                          const std::vector<Module>& modules) {
    if (modules.empty()) row.refuse("modules", {"design.no_modules", "{0} has no modules", buyer});
    std::vector<Message> sizes;
    sizes.reserve(modules.size());
    for (const Module& module : modules) sizes.emplace_back(exact_text(module.capacity));
    row.refuse("modules", {"design.modules",
                           "expected whole counts of modules, as in \"2 x {0}\", found {1}. The "
                           "sizes for {2} are {3}",
                           sizes[0], cited(row.text("modules")), buyer, listed(sizes)});
  }

  const Instance& instance_;
  Notices& notices_;
  Solution design_;
  Design has_arc_row_;
  Design has_node_row_;
  std::map<std::string, int> by_name_;
  std::map<std::string, int> by_loose_name_;                 // −1 where several nodes have it
  std::map<std::pair<int, int>, std::vector<int>> by_ends_;  // the lesser node first
};

}  // namespace

Solution design_in_plan(const Instance& instance, const std::vector<Source>& tables,
                        Notices& notices) {
  PlanReader reader(instance, notices);
  bool has_arcs = false;
  bool has_sites = false;
  for (const Source& table : tables) {
    std::optional<PlanRows> rows = PlanRows::find(table, "build", "arc");
    if (!rows) rows = PlanRows::find(table, "build", "from");
    if (rows) {
      has_arcs = true;
      reader.read_arcs(std::move(*rows));
    } else if ((rows = PlanRows::find(table, "node", "open"))) {
      has_sites = true;
      reader.read_sites(std::move(*rows));
    }
  }
  const Source whole{tables[0].name};
  if (!has_arcs) {
    whole.refuse({"design.no_table",
                  "this is no design: expected a result in JSON, or a plan's table with the "
                  "columns \"arc\" and \"build\""});
  }
  if (!has_sites && !instance.sites_of({.covers_all = true}).empty()) {
    whole.refuse({"design.no_sites",
                  "the network has sites, so the plan needs its table with the columns \"node\" "
                  "and \"open\" too; give the whole folder or workbook"});
  }
  return std::move(reader).design();
}

}  // namespace capscale
