// The report's sections, in the order in which a manager reads them.
#include <algorithm>
#include <cmath>

#include "report/modules_bought.hpp"
#include "study/handover/curve_svg.hpp"
#include "study/handover/map_svg.hpp"
#include "study/handover/number_formats.hpp"
#include "study/handover/style_sheet.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

// The workbook has the rest.
constexpr int kSweepMaps = 6;
constexpr int kFailuresShown = 5;
constexpr int kRowsShown = 40;
constexpr int kFullestLinks = 8;
/// So many rows fit on one printed page with their map.
constexpr int kSitesBelowMap = 8;

class ReportWriter {
 public:
  explicit ReportWriter(const Handover& handover)
      : study_(handover), layout_(study_), out_(handover) {}

  std::string html() && {
    const Handover& handover = study_.handover;
    const Message title = handover.title.empty() ? term("Network study") : Message(handover.title);
    out_.add(R"(<!doctype html><html lang="$"><head><meta charset="utf-8">)"
             R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; )"
             R"(style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'">)"
             R"(<meta name="generator" content="capscale">)"
             R"(<meta name="viewport" content="width=device-width,initial-scale=1">)"
             R"(<meta name="color-scheme" content="only light"><title>$</title><style>)",
             handover.language, title);
    out_.add(kReportStyle);
    out_.add("</style></head><body><main><h1>$</h1>\n", title);
    add_note(origin_of(handover));
    add_map_definitions(out_, study_, layout_);
    add_list(term("Findings"), findings_of(study_));
    add_comparison();
    for (const std::vector<int>& sweep : study_.sweeps) add_sweep(sweep);
    for (int v = 0; v < study_.size(); ++v) {
      if (!study_.rows[v].figures.point) add_variant(v);
    }
    add_list(term("Assumptions"), assumptions_of(study_));
    std::vector<Message> of_reading;
    std::vector<Message> notices;
    for (StudyNotice& notice : notices_of(study_)) {
      if (notice.variants.empty()) of_reading.push_back(notice.message);
      std::erase_if(notice.variants, [&](int v) { return is_beside_state(notice.message, v); });
      if (!notice.variants.empty()) {
        notices.push_back({"handover.notice", "In {0}: {1}", variant_names(study_, notice.variants),
                           notice.message});
      }
    }
    add_list(term("Assumptions made in reading the data"), of_reading);
    add_list(term("Notices"), notices);
    out_.add(R"(<p class="note">capscale $</p></main></body></html>)"
             "\n",
             CAPSCALE_VERSION);
    return std::move(out_).text();
  }

 private:
  std::string cost_text(double cost) const { return amount_text(cost, study_.cost_scale); }

  void add_list(const Message& heading, const std::vector<Message>& items) {
    if (items.empty()) return;
    out_.add("<h2>$</h2><ul>", heading);
    for (const Message& item : items) out_.add("<li>$</li>\n", item);
    out_.add("</ul>\n");
  }

  void add_sentences(const std::vector<Message>& sentences) {
    for (const Message& sentence : sentences) out_.add("$ ", sentence);
  }

  void add_note(const std::vector<Message>& sentences) {
    if (sentences.empty()) return;
    out_.add(R"(<p class="note">)");
    add_sentences(sentences);
    out_.add("</p>");
  }

  /// A table may be wider than a phone, so the keyboard must be able to scroll it.
  void begin_table(const char* kind, const Message& name, const std::vector<Message>& headings) {
    out_.add(R"(<div class="table $" tabindex="0" role="group" aria-label="$"><table>)", kind,
             name);
    if (*kind == 0) out_.add("<caption>$</caption>", name);
    out_.add("<thead><tr>");
    for (const Message& heading : headings) out_.add(R"(<th scope="col">$</th>)", heading);
    out_.add("</tr></thead><tbody>\n");
  }
  /// On paper, a table may land on another page than its variant's heading.
  Message caption(const Message& subject, int v) const {
    return {"handover.caption", "{0} in “{1}”", subject, study_.name(v)};
  }
  void add_cell(const Message& text) { out_.add("<td>$</td>", text); }
  void end_table(std::ptrdiff_t left_out = 0) {
    out_.add("</tbody></table></div>\n");
    if (left_out <= 0) return;
    out_.add(R"(<p class="note">$</p>)",
             Message("handover.rest", "The workbook lists {0} more.", left_out));
  }

  /// How it ended, where the certainty of a plan does not say it all.
  void add_state(int v) {
    out_.add("<b>$</b><small>$</small>", state_in_words(study_.rows[v].figures.state),
             reason_of(study_, v));
    const VariantOutcome& outcome = study_.handover.outcomes[v];
    if (!outcome.variant) return;
    for (const Message& notice : outcome.variant->reading.notices) {
      if (is_beside_state(notice, v)) out_.add("<small>$</small>", notice);
    }
  }
  /// The notice that says which distance limit would do.
  bool is_beside_state(const Message& notice, int v) const {
    return notice.code() == "change.unreached" &&
           study_.rows[v].figures.state == VariantState::kInfeasible;
  }
  bool is_cut_short(int v) const {
    const VariantState state = study_.rows[v].figures.state;
    return state == VariantState::kStopped || state == VariantState::kFailed;
  }

  void add_comparison() {
    std::vector<Message> headings{term("Variant"), term("Total cost")};
    if (study_.size() > 1) headings.push_back(against(study_, 0));
    for (const CostKind& kind : study_.cost_kinds) headings.push_back(kind.name);
    headings.push_back(study_.summary.sites > 0 ? term("Open sites") : term("Links in use"));
    headings.push_back(term("Unserved demand"));
    out_.add("<h2>$</h2>", term("Comparison"));
    add_note(units_of(study_));
    begin_table("comparison", term("Comparison"), headings);
    bool has_overlaps = false;
    for (int v = 0; v < study_.size(); ++v) {
      const ComparisonRow& row = study_.rows[v];
      out_.add(R"(<tr><th scope="row"><a href="#v$">$</a>)", section_of(v), study_.name(v));
      if (study_.overview(v) == nullptr) {
        out_.add(R"(</th><td class="words" colspan="$">)", headings.size() - 1);
        add_state(v);
        out_.add("</td></tr>\n");
        continue;
      }
      if (is_cut_short(v)) out_.add("<small><b>$</b></small>", state_in_words(row.figures.state));
      out_.add("<small>$</small>", certainty_of(row));
      if (!row.overlaps.empty()) {
        has_overlaps = true;
        out_.add("<small>≈ $</small>", variant_names(study_, row.overlaps, 2));
      }
      out_.add("</th>");
      add_figures(v);
    }
    end_table();
    out_.add(R"(<p class="note narrow">$</p>)",
             term("Scroll the table sideways for more columns."));
    if (!has_overlaps) return;
    out_.add(R"(<p class="note">≈ $</p>)",
             Message("handover.overlap",
                     "marks variants that are too close to rank. The ranges of their best possible "
                     "costs overlap, so a longer search could change their order."));
  }

  void add_figures(int v) {
    const ComparisonRow& row = study_.rows[v];
    const Overview& overview = *study_.overview(v);
    out_.add("<td><b>$</b></td>", cost_text(study_.cost(v)));
    if (!study_.rows[v].comparable) {
      out_.add(R"(<td><small>$</small></td>)", term("not comparable"));
    } else if (row.difference) {
      const std::string difference = signed_text(*row.difference, study_.cost_scale);
      out_.add("<td>$", difference);
      if (row.relative_difference && difference != "0") {
        out_.add("<small>$$</small>", *row.difference > 0 ? "+" : "",
                 percent_text(*row.relative_difference));
      }
      out_.add("</td>");
    } else if (study_.size() > 1) {
      add_cell(v == 0 ? term("baseline") : Message("–"));
    }
    for (const CostKind& kind : study_.cost_kinds) add_cell(cost_text(overview.costs.*kind.member));
    add_cell(study_.size_of_design(v));
    add_cell(amount_text(overview.unserved, overview.demand));
    out_.add("</tr>\n");
  }

  /// A sweep's section goes by its first variant.
  int section_of(int v) const {
    for (const std::vector<int>& sweep : study_.sweeps) {
      if (std::find(sweep.begin(), sweep.end(), v) != sweep.end()) return sweep[0];
    }
    return v;
  }

  void begin_section(int v, const std::string& name, bool swept) {
    out_.add(R"(<div class="together"><h2 id="v$">$</h2><p>)", v, name);
    add_sentences(conditions_of(study_, v, swept));
    out_.add("</p>\n");
  }

  void add_sweep(const std::vector<int>& sweep) {
    const SweepPoint& first = *study_.rows[sweep[0]].figures.point;
    begin_section(sweep[0], first.sweep, true);
    add_curve(out_, study_, sweep);
    out_.add("</div>");
    std::vector<int> drawn;
    for (const int v : sweep) {
      if (study_.overview(v) != nullptr) drawn.push_back(v);
    }
    const int count = static_cast<int>(drawn.size());
    const int shown = std::min(count, kSweepMaps);
    MapMarks marks = 0;
    out_.add(R"(<div class="maps">)");
    for (int i = 0; i < shown; ++i) {
      const int v = drawn[i * (count - 1) / std::max(shown - 1, 1)];
      out_.add("<figure><figcaption><b>$</b><small>$ $</small></figcaption>", study_.name(v),
               term("Total cost"), cost_text(study_.cost(v)));
      marks |= add_map(out_, study_, layout_, v, {});
      if (study_.summary.sites > 0)
        out_.add("<small>$</small>", node_names(study_, study_.open_sites(v)));
      out_.add("</figure>");
    }
    if (shown > 0) add_legend(out_, study_, layout_, marks);
    out_.add("</div>");
    if (shown == count) return;
    out_.add(R"(<p class="note">$</p>)",
             Message("handover.some_maps", "The maps show {0} of the {1} plans.", shown, count));
  }

  void add_differences(int reference, const DesignDifference& changes) {
    out_.add("<b>$</b> · ", against(study_, reference));
    add_sentences(differences_of(study_, changes));
  }

  void add_variant(int v) {
    begin_section(v, study_.name(v), false);
    if (study_.overview(v) == nullptr || is_cut_short(v)) {
      out_.add("<p>");
      add_state(v);
      out_.add("</p>");
    }
    if (study_.overview(v) == nullptr) return out_.add("</div>\n");
    out_.add("<p><b>$ $</b> · $</p><p>", term("Total cost"), money_text(study_, study_.cost(v)),
             certainty_of(study_.rows[v]));
    const std::optional<DesignDifference> changes = study_.changes(v);
    if (changes) add_differences(std::max(study_.stands_on(v), 0), *changes);
    // What a closure itself changes shows only beside the design that is free of it.
    const StudyVariant& asked = study_.handover.outcomes[v].asked;
    if (const int unchanged = study_.unchanged_variant();
        unchanged > 0 && !asked.changes.close.empty() && !asked.has_fixed_design() &&
        study_.rows[v].figures.starting_point.empty()) {
      if (changes) out_.add("</p><p>");
      add_differences(unchanged,
                      difference_between(*study_.overview(unchanged), *study_.overview(v)));
      out_.add("</p><p>");
    }
    Sentences facts;
    if (const std::vector<int> idle = study_.idle_plants(v); !idle.empty())
      facts.add("handover.idle", "Nothing is supplied by {0}.", node_names(study_, idle));
    if (const std::optional<double> distance = study_.delivery_distance(v)) {
      facts.add("handover.distance", "On average, a delivery travels {0} km.",
                grouped_text(std::round(*distance * 10) / 10));
    }
    add_sentences(facts.all);
    out_.add("</p><figure>");
    add_legend(out_, study_, layout_,
               add_map(out_, study_, layout_, v, changes.value_or(DesignDifference{})));
    out_.add("</figure>");
    const bool fits_a_page = std::ssize(study_.open_sites(v)) <= kSitesBelowMap;
    if (fits_a_page) add_sites(v);
    out_.add("</div>\n");
    if (!fits_a_page) add_sites(v);
    add_links(v);
    add_failures(v);
  }

  void add_use(double load, double capacity, const std::optional<double>& utilisation,
               double cost) {
    out_.add("<td>$</td><td>$</td><td>$</td><td>$</td></tr>\n", amount_text(load),
             capacity == kInfinity ? term("unlimited") : Message(amount_text(capacity)),
             utilisation ? percent_text(*utilisation) : "–", cost_text(cost));
  }

  void add_sites(int v) {
    if (study_.open_sites(v).empty()) return;
    begin_table("", caption(term("Open sites"), v),
                {term("Site"), term("Customers"), term("Load"), term("Capacity"),
                 term("Utilisation"), term("Cost")});
    int shown = 0;
    for (const SiteUse& site : study_.overview(v)->sites) {
      if (!site.open || ++shown > kRowsShown) continue;
      out_.add(R"(<tr><th scope="row"><span class="swatch c$"></span>$</th><td>$</td>)",
               layout_.colours[site.node], study_.network.node(site.node).name, site.customers);
      add_use(site.load, site.capacity, site.utilisation, site.cost);
    }
    end_table(shown - kRowsShown);
  }

  /// All that is paid for. A network without sites is about its links, so it also gets the fullest.
  void add_links(int v) {
    const int fullest = study_.is_supply_chain ? 0 : kFullestLinks;
    const std::vector<LinkUse>& all = study_.overview(v)->links;
    std::vector<std::pair<double, double>> keys;
    for (const LinkUse& link : all) keys.emplace_back(-link.utilisation.value_or(0), -link.load);
    std::vector<const LinkUse*> links;
    int rank = 0;
    for (const int i : rising_order(keys)) {
      if (++rank <= fullest || all[i].building_cost > 0) links.push_back(&all[i]);
    }
    if (links.empty()) return;
    const VariantOutcome& outcome = study_.handover.outcomes[v];
    const std::vector<ModuleCount>& modules = outcome.result->best->modules;
    const std::vector<ModulesBought> bought =
        modules_bought(outcome.variant->reading.instance.data().arcs, modules);
    std::vector<Message> headings{term("Link"), term("Load"), term("Capacity"), term("Utilisation"),
                                  term("Cost")};
    if (!modules.empty()) headings.insert(headings.begin() + 1, term("Added capacity"));
    begin_table(
        "",
        caption(fullest > 0 ? term("Links paid for, and the fullest") : term("Lanes paid for"), v),
        headings);
    for (int i = 0; i < kRowsShown && i < std::ssize(links); ++i) {
      const LinkUse& link = *links[i];
      out_.add(R"(<tr><th scope="row">$</th>)", link_name(study_.network, link.arc));
      if (!modules.empty()) add_cell(bought[link.arc].text);
      add_use(link.peak_load, link.capacity, link.utilisation, link.building_cost + link.flow_cost);
    }
    end_table(std::ssize(links) - kRowsShown);
    const auto carries_free = [](const LinkUse& use) { return use.load > 0 && use.flow_cost == 0; };
    if (fullest == 0 || std::none_of(all.begin(), all.end(), carries_free)) return;
    add_note({Message(
        "handover.free_routing",
        "Where links have no unit cost, many routings may be equally cheap. These loads are "
        "those of just one, so a full link need not be a bottleneck.")});
  }

  void add_failures(int v) {
    const std::vector<const FailureEffect*> worst = study_.worst_failures(v);
    if (worst.empty()) return;
    const FailureReport& report = *study_.handover.outcomes[v].failures;
    if (!is_short(worst[0]->unserved, *study_.overview(v)) && report.extra_cost(*worst[0]) == 0) {
      return out_.add("<p>$</p>",
                      Message("handover.harmless",
                              "Losing any one {0} leaves no demand unserved, and adds no cost.",
                              what_may_fail(study_)));
    }
    begin_table("", caption(term("Worst single failures"), v),
                {term("Loss of"), term("Unserved demand"), term("Extra cost")});
    for (int i = 0; i < kFailuresShown && i < std::ssize(worst); ++i) {
      const FailureEffect& effect = *worst[i];
      const std::optional<double> extra = report.extra_cost(effect);
      out_.add(R"(<tr><th scope="row">$</th><td>$</td><td>$</td></tr>)"
               "\n",
               failure_name(study_, effect.failure),
               amount_text(effect.unserved, study_.overview(v)->demand),
               extra ? Message(signed_text(*extra, study_.cost_scale)) : term("demand not met"));
    }
    end_table(std::ssize(worst) - kFailuresShown);
  }

  const ComparedStudy study_;
  const MapLayout layout_;
  Markup out_;
};

}  // namespace

std::string report_html(const Handover& handover) { return ReportWriter(handover).html(); }

}  // namespace capscale
