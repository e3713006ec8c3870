// The workbook's sheets. A plan's tables are stacked, with a column that names the variant.
#include <algorithm>

#include "study/handover/markup.hpp"
#include "study/handover/sheet_tables.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

using CellFormat = ReportSheet::Format;

/// Excel's limit, less the headings.
constexpr std::size_t kSheetRows = 1'048'575;
constexpr int kSheetNameLength = 28;  // Of 31, which leaves room for a number.

struct PlanHeading {
  const char* key;
  const char* english;
  CellFormat format = CellFormat::kPlain;
};

constexpr PlanHeading kPlanSheets[] = {
    {"sites", "Sites"},     {"customers", "Customers"}, {"plants", "Plants"},
    {"design", "Links"},    {"flows", "Flows"},         {"routes", "Routes"},
    {"demands", "Demands"}, {"limits", "Limits"},       {"failures", "Failures survived"}};

constexpr CellFormat kAmountCell = CellFormat::kAmount;
constexpr PlanHeading kPlanHeadings[] = {
    {"amount", "Amount", kAmountCell},
    {"arc", "Link number"},
    {"arc_id", "Link ID"},
    {"build", "Built"},
    {"capacity", "Capacity", kAmountCell},
    {"commodity", "Product number"},
    {"commodity_id", "Product"},
    {"cost", "Cost", kAmountCell},
    {"customer", "Customer"},
    {"customer_id", "Customer ID"},
    {"customers", "Customers"},
    {"delivery_cost", "Cost from the serving site on", kAmountCell},
    {"demand", "Demand", kAmountCell},
    {"demand_id", "Demand ID"},
    {"demand_number", "Demand number"},
    {"depot", "Served from"},
    {"destination", "Destination"},
    {"direction", "Direction"},
    {"distance", "Distance (km)", kAmountCell},
    {"existing_capacity", "Existing capacity", kAmountCell},
    {"failure", "Failure number"},
    {"fixed_cost", "Fixed cost paid", kAmountCell},
    {"fixed_cost_if_opened", "Fixed cost if open", kAmountCell},
    {"flow_cost", "Cost of carrying", kAmountCell},
    {"from", "From"},
    {"from_id", "From ID"},
    {"id", "ID"},
    {"limit", "Limit number"},
    {"load", "Load", kAmountCell},
    {"load_both", "Load in both directions", kAmountCell},
    {"load_backward", "Load in the reverse direction", kAmountCell},
    {"lost", "Loss of"},
    {"lost_load", "Load before the loss", kAmountCell},
    {"max_cost", "Budget", kAmountCell},
    {"max_open", "Maximum open"},
    {"min_open", "Minimum open"},
    {"module_cost", "Cost of added capacity", kAmountCell},
    {"modules", "Added capacity"},
    {"name", "Name"},
    {"node", "Site"},
    {"node_cost", "Production or handling", kAmountCell},
    {"open", "Open"},
    {"open_today", "Open today"},
    {"origin", "Origin"},
    {"penalty_cost", "Penalties", kAmountCell},
    {"plant", "Plant"},
    {"plant_id", "Plant ID"},
    {"route", "Route"},
    {"route_cost", "Production, handling and transport", kAmountCell},
    {"served", "Served", kAmountCell},
    {"split", "Amount from each"},
    {"supplied", "Supplied", kAmountCell},
    {"supply", "Supply", kAmountCell},
    {"to", "To"},
    {"to_id", "To ID"},
    {"transport_cost", "Transport", kAmountCell},
    {"unserved", "Unserved demand", kAmountCell},
    {"use", "Utilisation", CellFormat::kPercent}};

class SheetWriter {
 public:
  explicit SheetWriter(const Handover& handover) : study_(handover) {}

  std::vector<ReportSheet> sheets() && {
    add_comparison();
    add_assumptions();
    std::vector<std::vector<PlanTable>> plans(study_.size());
    for (int v = 0; v < study_.size(); ++v) {
      if (study_.overview(v) != nullptr) plans[v] = sheet_tables_of(study_, v);
    }
    for (const PlanHeading& kind : kPlanSheets) {
      add_stacked(kind, plans);
      if (std::string_view(kind.key) == "design") add_failures();
    }
    std::erase_if(sheets_, [](const ReportSheet& sheet) { return sheet.rows.empty(); });
    return std::move(sheets_);
  }

 private:
  std::string text(const Message& message) const { return said(study_.handover, message); }

  /// A translation may hold what Excel refuses in a name.
  std::string valid_name(const std::string& wanted) const {
    std::string stem;
    int length = 0;
    for (const char c : wanted) {
      const auto byte = static_cast<unsigned char>(c);
      length += byte >= 0xf0 ? 2 : (byte & 0xc0) == 0x80 ? 0 : 1;
      if (length > kSheetNameLength) break;
      if (std::string_view("[]:*?/\\'").find(c) == std::string_view::npos) stem += c;
    }
    std::string name = stem;
    const auto is_taken = [&](const ReportSheet& sheet) { return sheet.name == name; };
    for (int n = 2; name.empty() || std::any_of(sheets_.begin(), sheets_.end(), is_taken); ++n)
      name = stem + ' ' + std::to_string(n);
    return name;
  }

  void begin_sheet(const Message& name) {
    sheet_name_ = text(name);
    sheets_.push_back({valid_name(sheet_name_)});
    column(term("Variant"));
  }
  void column(const Message& heading, CellFormat format = CellFormat::kPlain) {
    sheets_.back().columns.push_back(text(heading));
    sheets_.back().formats.push_back(format);
  }

  /// Its cells are empty until `put` fills them, from the left.
  void begin_row(const std::string& variant) {
    if (const ReportSheet& full = sheets_.back(); full.rows.size() == kSheetRows)
      sheets_.push_back({valid_name(sheet_name_), full.columns, full.formats});
    sheets_.back().rows.emplace_back(sheets_.back().columns.size())[0] = variant;
    next_cell_ = 1;
  }
  PlanCell& next_cell() { return sheets_.back().rows.back()[next_cell_++]; }
  void put(const Message& message) { next_cell() = text(message); }
  void put_number(std::optional<double> value) {
    next_cell() = value ? PlanCell(*value) : PlanCell();
  }

  std::string with_unit(const Message& heading, const std::string& unit) const {
    return text(heading) + (unit.empty() ? "" : " (" + unit + ")");
  }

  void add_comparison() {
    const UnitNames& units = study_.network.data().units;
    std::vector<std::optional<double>> distances(study_.size());
    bool has_distances = false;
    bool has_overlaps = false;
    for (int v = 0; v < study_.size(); ++v) {
      if (study_.overview(v) != nullptr) distances[v] = study_.delivery_distance(v);
      has_distances = has_distances || distances[v];
      has_overlaps = has_overlaps || !study_.rows[v].overlaps.empty();
    }
    const Message reference = study_.size() > 0 ? against(study_, 0) : Message();
    begin_sheet(term("Comparison"));
    column(term("Result"));
    column(with_unit(term("Total cost"), units.money), kAmountCell);
    column(reference, kAmountCell);
    column(with_unit(reference, "%"), CellFormat::kPercent);
    for (const CostKind& kind : study_.cost_kinds) column(kind.name, kAmountCell);
    const bool has_sites = study_.summary.sites > 0;
    column(has_sites ? term("Number of sites") : term("Links in use"));
    column(with_unit(term("Demand"), units.quantity), kAmountCell);
    column(term("Unserved demand"), kAmountCell);
    column(term("Cost per unit served"), kAmountCell);
    if (has_distances) column(term("Average delivery (km)"), kAmountCell);
    column(term("No plan can cost less than"), kAmountCell);
    column(term("At most this far above the best possible"), CellFormat::kPercent);
    if (has_sites) column(term("Open sites"));
    if (has_overlaps) column(term("Not proven cheaper or dearer than"));
    column(term("Remark"));
    for (int v = 0; v < study_.size(); ++v) {
      const ComparisonRow& row = study_.rows[v];
      const Message reason = reason_of(study_, v);
      begin_row(study_.name(v));
      put(state_in_words(row.figures.state));
      sheets_.back().rows.back().back() = text(reason.text().empty() ? certainty_of(row) : reason);
      const Overview* overview = study_.overview(v);
      if (overview == nullptr) continue;
      put_number(study_.cost(v));
      if (study_.rows[v].comparable) {
        put_number(row.difference);
        put_number(row.relative_difference);
      } else {
        put(term("not comparable"));
        put({});
      }
      for (const CostKind& kind : study_.cost_kinds) put_number(overview->costs.*kind.member);
      put_number(study_.size_of_design(v));
      put_number(overview->demand);
      put_number(overview->unserved);
      const double served = overview->demand - overview->unserved;
      // An upgrade's cost leaves out what is installed, which serves the demand too.
      const bool is_whole_cost = row.figures.starting_point.empty();
      put_number(is_whole_cost && is_short(served, *overview)
                     ? std::optional(study_.cost(v) / served)
                     : std::nullopt);
      if (has_distances) put_number(distances[v]);
      put_number(row.figures.lower_bound);
      put_number(row.excess);
      if (has_sites) put(node_names(study_, study_.open_sites(v), 200));
      if (has_overlaps) put(variant_names(study_, row.overlaps, 200));
    }
  }

  void add_statements(const std::string& variant, const Message& kind,
                      const std::vector<Message>& statements) {
    for (const Message& statement : statements) {
      begin_row(variant);
      put(kind);
      put(statement);
    }
  }

  void add_assumptions() {
    begin_sheet(term("Assumptions and notices"));
    column(term("Kind"));
    column(term("Text"));
    add_statements("", term("Source"), origin_of(study_.handover));
    add_statements("", term("Assumption"), assumptions_of(study_));
    for (int v = 0; v < study_.size(); ++v)
      add_statements(study_.name(v), term("Condition"), conditions_of(study_, v));
    for (const StudyNotice& notice : notices_of(study_)) {
      if (notice.variants.empty()) add_statements("", term("Notice"), {notice.message});
      for (const int v : notice.variants)
        add_statements(study_.name(v), term("Notice"), {notice.message});
    }
  }

  void add_failures() {
    begin_sheet(term("Single failures"));
    column(term("Loss of"));
    column(term("Unserved demand"), kAmountCell);
    column(term("Extra cost"), kAmountCell);
    column(term("Total cost"), kAmountCell);
    for (int v = 0; v < study_.size(); ++v) {
      for (const FailureEffect* effect : study_.worst_failures(v)) {
        begin_row(study_.name(v));
        put(failure_name(study_, effect->failure));
        put_number(effect->unserved);
        put_number(study_.handover.outcomes[v].failures->extra_cost(*effect));
        put_number(effect->cost);
      }
    }
  }

  void add_stacked(const PlanHeading& kind, std::vector<std::vector<PlanTable>>& plans) {
    // A table leaves out its empty columns, so the variants may differ in them.
    std::vector<std::string_view> keys;
    std::vector<PlanTable*> tables(plans.size());
    for (int v = 0; v < study_.size(); ++v) {
      for (PlanTable& table : plans[v]) {
        if (table.name != kind.key) continue;
        tables[v] = &table;
        auto place = keys.begin();
        for (const std::string_view key : table.columns) {
          const auto known = std::find(keys.begin(), keys.end(), key);
          place = (known == keys.end() ? keys.insert(place, key) : known) + 1;
        }
      }
    }
    const bool is_of_lanes = study_.is_supply_chain && std::string_view(kind.key) == "design";
    begin_sheet(is_of_lanes ? term("Lanes") : term(kind.english));
    for (const std::string_view key : keys) add_plan_column(key);
    for (int v = 0; v < study_.size(); ++v) {
      if (tables[v] == nullptr) continue;
      for (std::vector<PlanCell>& row : tables[v]->rows) {
        begin_row(study_.name(v));
        for (std::size_t c = 0; c < row.size(); ++c) {
          const std::string_view key = tables[v]->columns[c];
          next_cell_ = std::find(keys.begin(), keys.end(), key) - keys.begin() + 1;
          next_cell() = std::move(row[c]);
        }
      }
    }
  }

  void add_plan_column(std::string_view key) {
    for (const PlanHeading& heading : kPlanHeadings) {
      if (key == heading.key) return column(term(heading.english), heading.format);
    }
    column(key);
  }

  const ComparedStudy study_;
  std::vector<ReportSheet> sheets_;
  std::string sheet_name_;
  std::size_t next_cell_ = 0;
};

}  // namespace

std::vector<ReportSheet> report_sheets(const Handover& handover) {
  return SheetWriter(handover).sheets();
}

}  // namespace capscale
