#include "study/handover.hpp"

#include <algorithm>
#include <set>

#include "study/handover/number_formats.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

constexpr int kNorthSite = 1;
constexpr int kSouthSite = 2;

// Two shops want 10 each. Through North alone that costs 50 + 20 + 10 + 30 = 110, and through South
// alone 30 + 20 + 40 + 10 = 100.
InstanceData two_shops() {
  return {
      {{"Works", {{135, 35}}},
       {"North", {{136, 36}}, 50},
       {"South", {{136, 34}}, 30},
       {"Shop A", {{137, 36}}},
       {"Shop B", {{137, 34}}}},
      {{0, 1, 1, 99}, {0, 2, 1, 99}, {1, 3, 1, 99}, {1, 4, 3, 99}, {2, 3, 4, 99}, {2, 4, 1, 99}},
      {{.sources = {{0, 50}}, .sinks = {{3, 10}, {4, 10}}}}};
}

struct ShopStudy {
  explicit ShopStudy(InstanceData data = two_shops())
      : reading{Instance(std::move(data)), "json", {}}, handover{"Shops", &reading} {}

  auto& add(const std::string& name) {
    auto& outcome = handover.outcomes.emplace_back();
    outcome.asked.name = name;
    outcome.variant = std::make_shared<Variant>(Variant{reading});
    outcome.result.emplace();
    return outcome;
  }

  auto& add(const std::string& name, int site, double lower_bound) {
    const double cost = site == kNorthSite ? 110 : 100;
    const Solution plan{Design(6, 1),
                        {{0, site - 1, 20}, {0, 2 * site, 10}, {0, 2 * site + 1, 10}},
                        cost,
                        {},
                        {site}};
    auto& outcome = add(name);
    outcome.result = {.status = lower_bound == cost ? Status::kOptimal : Status::kFeasible,
                      .best = plan,
                      .lower_bound = lower_bound,
                      .gap = 1 - lower_bound / cost};
    return outcome;
  }

  int count(const std::string& part) const {
    const std::string html = report_html(handover);
    int found = 0;
    for (auto at = html.find(part); at != std::string::npos; at = html.find(part, at + 1)) ++found;
    return found;
  }

  std::vector<PlanCell> column(const std::string& sheet_name, const std::string& heading) const {
    std::vector<PlanCell> cells;
    for (const ReportSheet& sheet : report_sheets(handover)) {
      if (sheet.name != sheet_name) continue;
      const auto at = std::find(sheet.columns.begin(), sheet.columns.end(), heading);
      for (const auto& row : sheet.rows) cells.push_back(row.at(at - sheet.columns.begin()));
    }
    return cells;
  }

  Reading reading;
  Handover handover;
};

using SheetCells = std::vector<PlanCell>;

TEST_CASE("a report's numbers are rounded for reading, but never to nothing") {
  CHECK(amount_text(1234567.4) == "1,234,567");
  CHECK(amount_text(12.346) == "12.35");
  CHECK(amount_text(12.346, 5000) == "12");
  CHECK(amount_text(0.0321, 5000) == "0.032");
  CHECK(amount_text(1e-9, 5000) == "0");
  CHECK(signed_text(-1200) == "−1,200");
  CHECK(signed_text(5) == "+5");
  CHECK(percent_text(0.000123) == "0.012\u00a0%");
  CHECK(grouped_text(1234.5678) == "1,234.5678");
}

TEST_CASE("the report states a saving, and what opened and closed") {
  ShopStudy study;
  study.add("Today", kNorthSite, 110).asked.today = true;
  study.add("Best", kSouthSite, 100);
  CHECK(study.count(
            "is “Best”, at 100. That is 10 (9.1\u00a0%) less than the baseline, “Today”.") == 1);
  CHECK(study.count("Opened: South. Closed: North. Customers served from another place: 2.") == 1);
  CHECK(study.count("ruled out") == 0);
  CHECK(study.count("≈") == 0);
  CHECK(study.count(R"(class="map")") == 2);
}

TEST_CASE("the report does not rank what the bounds leave open") {
  ShopStudy study;
  study.add("Loose", kNorthSite, 90);
  study.add("Best", kSouthSite, 100);
  study.add("Late").result->lower_bound = 95;
  study.add("Dear").result->lower_bound = 105;
  CHECK(study.count("has not been ruled out for “Loose”, “Late”.") == 1);
  CHECK(study.count("too close to rank") == 1);
}

TEST_CASE("a variant with less demand, or with part of it paid for, is no saving") {
  ShopStudy study;
  study.add("Today", kNorthSite, 110);
  study.add("Slump", kSouthSite, 100).asked.changes.demand_factor = 0.9;
  study.add("Upgrade", kSouthSite, 100).asked.installed_from = "Today";
  CHECK(study.count("cheapest") == 0);
  CHECK(study.count("not comparable") == 1);
}

TEST_CASE("variants without a plan are shown as such, with the reason") {
  ShopStudy study;
  auto& refused = study.add("Refused");
  refused.variant = nullptr;
  refused.result.reset();
  refused.asked.changes.close = {"Nowhere"};
  refused.fault = Message("no such site");
  study.add("Tight").result = {
      .status = Status::kInfeasible,
      .infeasibility = Infeasibility{.kind = Infeasibility::Kind::kRule, .rule = "too few sites"}};
  study.add("Halted", kSouthSite, 80).stopped = true;
  CHECK(study.count("<b>Failed</b><small>no such site") == 2);
  CHECK(study.count("too few sites") == 2);
  CHECK(study.count("No plan can meet the conditions of “Tight”.") == 1);
  CHECK(study.count(R"(class="map")") == 1);
  CHECK(study.column("Comparison", "Result") == SheetCells{"Failed", "Not possible", "Stopped"});
  CHECK(study.column("Comparison", "Total cost") == SheetCells{"", "", 100.0});
}

TEST_CASE("a shortage is told by its amount, its share and what is in the way") {
  ShopStudy study;
  study.add("Best", kSouthSite, 100);
  Infeasibility reason{.kind = Infeasibility::Kind::kCut,
                       .commodities = {0},
                       .demand = 20,
                       .capacity = 15,
                       .sites = {kNorthSite},
                       .short_sinks = {{0, 3, 2}, {0, 4, 3}}};
  study.add("Small").result = {.status = Status::kInfeasible, .infeasibility = reason};
  reason.kind = Infeasibility::Kind::kNoPath;
  reason.short_sinks = {{0, 4, 10}};
  auto& far = study.add("Far");
  far.result = {.status = Status::kInfeasible, .infeasibility = reason};
  Variant limited{study.reading};
  limited.reading.notices = {Message("change.unreached", "it takes 7 km")};
  far.variant = std::make_shared<Variant>(limited);
  const std::string words =
      "At least 5 (25\u00a0% of the demand) cannot be served. In the way is the capacity of North: "
      "15 in all, where 20 is needed.";
  CHECK(study.count(words) == 3);
  CHECK(study.count("<li>In “Small”: At least 5") == 1);
  CHECK(study.column("Comparison", "Remark")[1] == PlanCell(words));
  CHECK(study.count("no route for this demand: Shop B.</small><small>it takes 7 km") == 2);
  CHECK(study.count("it takes 7 km") == 2);
  CHECK(study.count("costs less than the baseline") == 0);

  // The page's report is made from results that were read back.
  const std::string json = outcome_json(study.handover.outcomes[1]);
  study.handover.outcomes[1] = outcome_from_json(study.reading, {}, {"result", json});
  CHECK(study.count(words) == 3);
}

TEST_CASE("a closure is also set against the variant without changes") {
  ShopStudy study;
  study.add("Today", kSouthSite, 100).asked.today = true;
  study.add("Best", kSouthSite, 100);
  study.add("Fire", kNorthSite, 110).asked.changes.close = {"South"};
  study.add("Later", kSouthSite, 100).asked.installed_from = "Best";
  CHECK(study.count("Against “Today”</b> · Opened: North. Closed: South.") == 1);
  CHECK(study.count("Against “Best”</b> · Opened: North. Closed: South.") == 1);
  CHECK(study.count("costs less than the baseline") == 1);
  CHECK(study.column("Comparison", "Cost per unit served") == SheetCells{5.0, 5.0, 5.5, ""});
}

TEST_CASE("a network of links shows what a lost link carried, and warns of free routing") {
  InstanceData data{{{"A"}, {"B"}}, {{0, 1, 0, 9, 1}, {0, 1, 0, 9, 1}}, {{0, 1, 7}}};
  data.failures = {{.arcs = {0}}, {.arcs = {1}}};
  ShopStudy study(data);
  study.add("Safe").result = {.status = Status::kOptimal,
                              .best = Solution{Design(2, 1), {{0, 0, 7}}, 2}};
  CHECK(study.column("Failures survived", "Load before the loss") == SheetCells{7.0});
  CHECK(study.count("a full link need not be a bottleneck") == 1);
}

TEST_CASE("users' text stays text in the report") {
  const std::string odd = "<i a=\"$\">&'{0}";
  InstanceData data = two_shops();
  data.nodes[kSouthSite].name = odd;
  ShopStudy study(data);
  study.reading.notices = {odd};
  study.handover.title = study.handover.language = odd;
  study.add(odd, kNorthSite, 90).asked.changes.open = {odd};
  study.add("Swept", kSouthSite, 100).asked.point = {odd, SweepPoint::Parameter::kSites, 1};
  CHECK(study.count("<i ") == 0);
  CHECK(study.count("<h1>&#60;i a=&#34;$&#34;&#62;&#38;&#39;{0}</h1>") == 1);
  CHECK(study.count("<script") == 0);
  CHECK(study.count("default-src 'none'") == 1);
  CHECK(study.column("Comparison", "Variant")[0] == PlanCell(odd));
}

TEST_CASE("a long sweep has one curve and a few maps, which share their land") {
  InstanceData data = two_shops();
  data.geographic = true;
  ShopStudy study(data);
  for (int i = 0; i < 20; ++i) {
    study.add("Budget " + std::to_string(i), kSouthSite, 95).asked.point = {
        "Budget", SweepPoint::Parameter::kBudget, 100.0 + i};
  }
  MapFrame frame;
  study.handover.outlines = [&](const MapFrame& asked) {
    frame = asked;
    return Outlines{"M1 2L3 4Z", ""};
  };
  CHECK(study.count(R"(class="curve")") == 1);
  CHECK(study.count(R"(<circle class="lower" cx)") == 20);
  CHECK(study.count(R"(class="map")") == 6);
  CHECK(study.count("M1 2L3 4Z") == 1);
  // South lies on the central meridian, and 34° is 36.1914 degrees up Mercator's plane.
  CHECK(frame.meridian == 136);
  const long y = std::lround(frame.origin_y - 36.1914 * frame.per_degree);
  CHECK(study.count(R"(x="300" y=")" + std::to_string(y) + R"(" class)") == 6);
}

TEST_CASE("a network without positions gets a schematic map") {
  InstanceData data = two_shops();
  for (Node& node : data.nodes) node.position.reset();
  ShopStudy study(data);
  study.add("Best", kSouthSite, 100);
  CHECK(study.count("The layout is schematic.") == 1);
  CHECK(study.count(">Shop B</text>") == 1);
  CHECK(study.count(">North</text>") == 0);
}

TEST_CASE("the sheets stack the variants' tables, with numbers as numbers") {
  ShopStudy study;
  study.add("Today", kNorthSite, 110);
  study.add("Best", kSouthSite, 100).failures = {
      {.cost = 100}, {{{.arcs = {4}}, 10}, {{.nodes = {kSouthSite}}, 20}}};
  const std::vector<ReportSheet> sheets = report_sheets(study.handover);
  CHECK(sheets[0].name == "Comparison");
  CHECK(sheets[1].name == "Assumptions and notices");
  for (const ReportSheet& sheet : sheets) {
    CHECK(sheet.formats.size() == sheet.columns.size());
    for (const auto& row : sheet.rows) CHECK(row.size() == sheet.columns.size());
    // A key of the plan that has no heading would show in lower case.
    for (const std::string& heading : sheet.columns) CHECK(heading < "a");
  }
  CHECK(study.column("Comparison", "Against “Today”") == SheetCells{"", -10.0});
  CHECK(study.column("Comparison", "Site costs") == SheetCells{50.0, 30.0});
  CHECK(study.column("Sites", "Open") == SheetCells{"yes", "no", "no", "yes"});
  CHECK(study.column("Lanes", "Load") == SheetCells{20.0, 10.0, 10.0, 20.0, 10.0, 10.0});
  CHECK(study.column("Single failures", "Loss of") == SheetCells{"South", "South → Shop A"});
  CHECK(study.count("the worst lane or site to lose is South. Then 100\u00a0% of the demand") == 1);
}

TEST_CASE("production and handling are not called transport") {
  // Of the 70 that South's flows cost, 20 × 0.5 is made at Works and 20 × 0.75 handled at South.
  InstanceData data = two_shops();
  data.node_costs = {{0.5}, {0.5}, {}, {}, {0.75}, {0.75}};
  data.units = {"EUR/year", "t"};
  ShopStudy study(data);
  study.add("Best", kSouthSite, 100);
  CHECK(study.column("Comparison", "Production") == SheetCells{10.0});
  CHECK(study.column("Comparison", "Handling") == SheetCells{15.0});
  CHECK(study.column("Comparison", "Transport") == SheetCells{45.0});
  CHECK(study.column("Comparison", "Total cost (EUR/year)") == SheetCells{100.0});
  CHECK(study.column("Comparison", "Cost per unit served") == SheetCells{5.0});
  CHECK(study.column("Lanes", "Transport") == SheetCells{10.0, 32.5, 2.5});
  CHECK(study.column("Lanes", "Production or handling") == SheetCells{10.0, 7.5, 7.5});
  CHECK(study.count("costs 100\u00a0EUR/year.") == 1);
  CHECK(study.count("Amounts are in t.") == 2);
}

TEST_CASE("the findings open with the decision, and price each variant") {
  InstanceData data = two_shops();
  data.nodes.push_back({"Mill", {{135, 34}}, {}, 40});
  data.arcs.push_back({5, 2, 9, 99});
  data.commodities[0].sources.push_back({5, 40});
  ShopStudy study(data);
  study.add("Today", kNorthSite, 110);
  study.add("Best", kSouthSite, 100);
  study.add("Fire", kNorthSite, 110).failures = {{.cost = 110}, {{{.nodes = {kNorthSite}}, 20}}};
  study.add("Later", kSouthSite, 100).asked.installed_from = "Best";
  for (VariantOutcome& outcome : study.handover.outcomes) outcome.result->best->design.push_back(0);
  CHECK(study.count("<ul><li>The cheapest plan found opens South and closes North.") == 1);
  CHECK(study.count("In “Best”, nothing is supplied by Mill.") == 1);
  CHECK(study.count("“Fire” costs 110, which is 10 (10\u00a0%) more than “Best”.") == 1);
  CHECK(study.count("beyond what “Best” builds. With that, it comes to 130.") == 1);
  CHECK(study.count("Against “Best”</b> · The network is the same.") == 1);
  CHECK(study.count("to lose is") == 0);
  CHECK(study.count(">Mill</text>") == 4);
  CHECK(study.column("Sites", "Open")[2] == PlanCell("not used"));
}

TEST_CASE("the report says where its data came from, and how they were read") {
  ShopStudy study;
  study.add("Best", kSouthSite, 100);
  study.handover.source = "shops.xlsx";
  study.handover.date = "2020-02-03";
  study.handover.notices = study.reading.notices = {"a rate of 2"};
  CHECK(study.count("Data: shops.xlsx. Date: 2020-02-03.") == 1);
  CHECK(study.count("reading the data</h2><ul><li>a rate of 2</li>\n</ul>") == 1);
}

TEST_CASE("sheets have valid and distinct names in any translation") {
  ShopStudy study;
  study.add("Best", kSouthSite, 100);
  study.handover.translate = [](const Message&) { return "[a/b]" + std::string(40, 'c'); };
  std::set<std::string> names;
  for (const ReportSheet& sheet : report_sheets(study.handover)) {
    CHECK(names.insert(sheet.name).second);
    CHECK(sheet.name.size() <= 31);
    CHECK(sheet.name.starts_with("abc"));
  }
  CHECK(study.count("Findings") == 0);
}

}  // namespace
}  // namespace capscale
