#include "study/handover/map_svg.hpp"

#include <algorithm>
#include <cmath>

namespace capscale {
namespace {

/// In the legend's order. Each has a symbol in the document, whose id is "m" and its number.
enum MapMark {
  kPlantMark,
  kIdlePlantMark,
  kSiteMark,
  kCustomerMark,
  kNodeMark,
  kLinkMark,
  kOpenedMark,
  kClosedMark,
  kResizedMark,
  kMovedMark,
  kShortMark,
  kAddedLinkMark,
  kDroppedLinkMark,
  kResizedLinkMark,
  kMapMarkCount,
};

constexpr const char* kMarkShapes[kMapMarkCount] = {
    R"(<path d="M0-9l9 15h-18z" stroke="#fff"/>)",
    R"(<path d="M0-8l8 13h-16z" fill="#fff" stroke="#1f2629" stroke-width="1.5"/>)",
    R"(<path d="M-6-6h12v12h-12z" stroke="#1f2629" stroke-width="1.5"/>)",
    R"(<circle r="3.5"/>)",
    R"(<circle r="4" fill="#fff" stroke="#1f2629" stroke-width="1.5"/>)",
    R"(<path class="link" d="M-10 0h20" stroke-width="3"/>)",
    R"(<circle r="12" fill="none" stroke="#1f2629" stroke-width="2"/>)",
    R"(<path d="M-6-6h12v12h-12zl12 12m0-12l-12 12" fill="#fff" stroke="#1f2629" stroke-width="1.5"/>)",
    R"(<circle r="12" fill="none" stroke="#1f2629" stroke-width="2" stroke-dasharray="3"/>)",
    R"(<circle r="3.5" stroke="#1f2629" stroke-width="1.5"/>)",
    R"(<path d="M0-8l8 8-8 8-8-8z" fill="none" stroke="#b3261e" stroke-width="2"/>)",
    R"(<path class="link added" d="M-10 0h20" stroke-width="3"/>)",
    R"(<path class="link dropped" d="M-10 0h20" stroke-width="2"/>)",
    R"(<path class="link resized" d="M-10 0h20" stroke-width="3"/>)"};

/// Labels are placed for the largest type that the style sheet gives them.
constexpr int kLabelHeight = 17;
constexpr std::size_t kLabelLetters = 22;
/// With more customers than this, they go without labels; with ten times as many, dots shrink.
constexpr std::size_t kLabelledCustomers = 30;

struct PixelBox {
  int left;
  int top;
  int right;
  int bottom;

  bool meets(const PixelBox& other) const {
    return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
  }
};

/// Cuts a long name in the middle, since names often differ only at their ends.
std::string label_of(std::string name) {
  constexpr std::size_t kLastLetters = 7;
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if ((static_cast<unsigned char>(name[i]) & 0xc0) != 0x80) starts.push_back(i);
  }
  if (starts.size() <= kLabelLetters) return name;
  const std::size_t cut = starts[kLabelLetters - kLastLetters - 1];
  return name.replace(cut, starts[starts.size() - kLastLetters] - cut, "…");
}

/// An estimate in pixels, from the first byte of each character in UTF-8.
int label_width(const std::string& label) {
  int width = 0;
  for (const char c : label) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xc0) != 0x80) width += byte >= 0xe2 ? kLabelHeight : byte < 'a' ? 11 : 9;
  }
  return width;
}

class MapPainter {
 public:
  MapPainter(Markup& out, const ComparedStudy& study, const MapLayout& layout, int v,
             const DesignDifference& changes)
      : out_(out),
        study_(study),
        layout_(layout),
        variant_(v),
        overview_(*study.overview(v)),
        changes_(changes),
        open_sites_(study.open_sites(v)),
        drawn_(study.network.node_count()),
        is_customer_(study.network.node_count()) {
    for (const CustomerService& customer : overview_.customers) is_customer_[customer.node] = 1;
  }

  MapMarks paint() {
    paint_links();
    if (study_.is_supply_chain) paint_customers();
    paint_places();
    for (const int n : labelled_) paint_label(n);
    return marks_;
  }

 private:
  static bool has(const std::vector<int>& list, int item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  }

  std::string point(int n) const {
    return 'M' + std::to_string(layout_.places[n].x) + ' ' + std::to_string(layout_.places[n].y);
  }
  std::string line(const Arc& arc) const {
    return point(arc.from) + point(arc.to).replace(0, 1, " ");
  }

  /// The last leg from a serving site, which is drawn thin and in its colour.
  bool is_delivery(const Arc& arc) const {
    return layout_.colours[arc.from] > 0 && is_customer_[arc.to] && layout_.colours[arc.to] == 0;
  }

  void paint_link(const Arc& arc, MapMark mark, const char* kind, double width) {
    marks_ |= 1U << mark;
    out_.add(R"(<path class="link$" d="$" stroke-width="$"/>)", kind, line(arc),
             std::round(10 * width) / 10);
    ends_.push_back(arc.from);
    ends_.push_back(arc.to);
  }

  /// A lane that costs nothing to have is no decision, so its coming and going is not marked.
  bool is_decision(const Arc& arc) const {
    return !study_.is_supply_chain ||
           (!is_delivery(arc) && (arc.fixed_cost > 0 || !arc.modules.empty()));
  }

  void paint_links() {
    std::string deliveries[kSiteColours + 1];
    double heaviest = 0;
    for (const LinkUse& link : overview_.links) {
      const Arc& arc = study_.network.arc(link.arc);
      heaviest = std::max(heaviest, link.load);
      if (link.load > 0 && is_delivery(arc)) deliveries[layout_.colours[arc.from]] += line(arc);
    }
    paint_by_colour(deliveries, "leg");
    for (const int a : changes_.removed_links) {
      const Arc& arc = study_.network.arc(a);
      if (is_decision(arc)) paint_link(arc, kDroppedLinkMark, " dropped", 2);
    }
    for (const LinkUse& link : overview_.links) {
      const Arc& arc = study_.network.arc(link.arc);
      const bool is_idle = link.load <= 0 && link.building_cost <= 0;
      if (study_.is_supply_chain && (is_idle || (link.load > 0 && is_delivery(arc)))) continue;
      const double width = 1.2 + (heaviest > 0 ? 3.3 * link.load / heaviest : 0);
      if (is_decision(arc) && has(changes_.added_links, link.arc)) {
        paint_link(arc, kAddedLinkMark, " added", width + 1);
      } else if (is_decision(arc) && has(changes_.resized_links, link.arc)) {
        paint_link(arc, kResizedLinkMark, " resized", width + 1);
      } else {
        paint_link(arc, kLinkMark, "", width);
      }
    }
  }

  /// One path for each colour keeps a thousand customers small.
  void paint_by_colour(const std::string* paths, const char* kind) {
    for (int colour = 0; colour <= kSiteColours; ++colour) {
      if (!paths[colour].empty())
        out_.add(R"(<path class="$ c$" d="$"/>)", kind, colour, paths[colour]);
    }
  }

  void paint_customers() {
    std::string dots[kSiteColours + 1];
    std::string moved[kSiteColours + 1];
    for (const CustomerService& customer : overview_.customers) {
      const int colour =
          customer.served_by.empty() ? 0 : layout_.colours[customer.served_by[0].node];
      dots[colour] += point(customer.node) + "h0";
      marks_ |= 1U << kCustomerMark;
    }
    // Where most customers have moved, marks would only hide their colours.
    const bool are_few = changes_.moved_customers.size() <=
                         std::max(kLabelledCustomers, overview_.customers.size() / 2);
    for (const int n : changes_.moved_customers) {
      if (!are_few) break;
      moved[0] += point(n) + "h0";
      marks_ |= 1U << kMovedMark;
    }
    const bool is_crowded = overview_.customers.size() > 10 * kLabelledCustomers;
    paint_by_colour(moved, is_crowded ? "dot fine moved" : "dot moved");
    paint_by_colour(dots, is_crowded ? "dot fine" : "dot");
  }

  void paint_mark(int n, MapMark mark, int reach) {
    const auto [x, y] = layout_.places[n];
    marks_ |= 1U << mark;
    out_.add(R"(<use href="#m$" x="$" y="$" class="c$"/>)", static_cast<int>(mark), x, y,
             layout_.colours[n]);
    if (mark != kShortMark) keep_clear(n, reach);
  }

  void keep_clear(int n, int reach) {
    const auto [x, y] = layout_.places[n];
    taken_.push_back({x - reach, y - reach, x + reach, y + reach});
    if (drawn_[n] == 0) labelled_.push_back(n);
    drawn_[n] = std::max(drawn_[n], reach);
  }

  /// In the order in which they get their labels.
  void paint_places() {
    for (const int n : open_sites_) paint_mark(n, kSiteMark, 7);
    for (const int n : changes_.closed_sites) paint_mark(n, kClosedMark, 7);
    for (const int n : changes_.opened_sites) paint_mark(n, kOpenedMark, 12);
    for (const int n : changes_.resized_sites) paint_mark(n, kResizedMark, 12);
    for (const NodeAmount& source : overview_.sources) {
      if (study_.is_supply_chain && source.amount > 0 && !drawn_[source.node] &&
          !is_customer_[source.node])
        paint_mark(source.node, kPlantMark, 8);
    }
    for (const int n : study_.idle_plants(variant_)) {
      if (!drawn_[n] && !is_customer_[n]) paint_mark(n, kIdlePlantMark, 8);
    }
    for (const int n : ends_) {
      if (!drawn_[n] && !(study_.is_supply_chain && is_customer_[n])) paint_mark(n, kNodeMark, 5);
    }
    for (const CustomerService& customer : overview_.customers) {
      const int n = customer.node;
      if (is_short(customer.unserved, overview_)) paint_mark(n, kShortMark, 8);
      if (drawn_[n]) continue;
      if (!study_.is_supply_chain) {
        paint_mark(n, kNodeMark, 5);
      } else if (overview_.customers.size() <= kLabelledCustomers) {
        keep_clear(n, 4);
      }
    }
  }

  /// Takes the first of eight places around the node that is free. Without one, there is no label.
  void paint_label(int n) {
    static constexpr Pixel kSides[] = {{1, 0},  {-1, 0}, {0, -1},  {0, 1},
                                       {1, -1}, {1, 1},  {-1, -1}, {-1, 1}};
    const std::string name = label_of(study_.network.node(n).name);
    const int width = label_width(name);
    for (const Pixel side : kSides) {
      const int x = layout_.places[n].x + side.x * (drawn_[n] + (side.y == 0 ? 3 : 0));
      const int y = layout_.places[n].y + side.y * (drawn_[n] + kLabelHeight / 2);
      const int left = x + (side.x - 1) * width / 2;
      const PixelBox box{left, y - kLabelHeight / 2, left + width, y + kLabelHeight / 2};
      const auto is_in_the_way = [&](const PixelBox& other) { return box.meets(other); };
      if (box.left < 0 || box.right > kMapWidth || box.top < 0 || box.bottom > layout_.height ||
          std::any_of(taken_.begin(), taken_.end(), is_in_the_way))
        continue;
      taken_.push_back(box);
      const char* anchor = side.x == 0 ? "middle" : side.x > 0 ? "start" : "end";
      return out_.add(R"(<text x="$" y="$" dy=".35em" text-anchor="$">$</text>)", x, y, anchor,
                      name);
    }
  }

  Markup& out_;
  const ComparedStudy& study_;
  const MapLayout& layout_;
  const int variant_;
  const Overview& overview_;
  const DesignDifference& changes_;
  const std::vector<int> open_sites_;
  std::vector<int> drawn_;  // By node: how far its marks reach.
  std::vector<int> is_customer_;
  std::vector<int> ends_;  // Of the links that are not deliveries.
  std::vector<int> labelled_;
  std::vector<PixelBox> taken_;
  MapMarks marks_ = 0;
};

}  // namespace

void add_map_definitions(Markup& out, const ComparedStudy& study, const MapLayout& layout) {
  out.add(R"(<svg class="definitions" aria-hidden="true"><defs><g id="land">)");
  if (layout.frame && study.handover.outlines) {
    const Outlines outlines = study.handover.outlines(*layout.frame);
    if (!outlines.land.empty()) {
      out.add(R"(<path d="M0 0H$V$H0z" fill="#e6eef3"/>)"
              R"(<path d="$" fill="#fdfcf9" stroke="#c3ced4" stroke-width=".6"/>)"
              R"(<path d="$" fill="none" stroke="#d3d0c8" stroke-width=".8"/>)",
              kMapWidth, layout.height, outlines.land, outlines.borders);
    }
  }
  for (int mark = 0; mark < kMapMarkCount; ++mark) {
    out.add(R"(</g><g id="m$">)", mark);
    out.add(kMarkShapes[mark]);
  }
  out.add("</g></defs></svg>\n");
}

MapMarks add_map(Markup& out, const ComparedStudy& study, const MapLayout& layout, int v,
                 const DesignDifference& changes) {
  out.add(R"(<svg class="map" viewBox="0 0 $ $" role="img" aria-label="$"><use href="#land"/>)",
          kMapWidth, layout.height, Message("handover.map", "Map of “{0}”", study.name(v)));
  const MapMarks marks = MapPainter(out, study, layout, v, changes).paint();
  out.add("</svg>\n");
  return marks;
}

void add_legend(Markup& out, const ComparedStudy& study, const MapLayout& layout, MapMarks marks) {
  const Message names[kMapMarkCount] = {term("Plant"),
                                        term("Plant that supplies nothing"),
                                        term("Open site"),
                                        term("Customer, in the colour of its main supplier"),
                                        term("Place"),
                                        study.is_supply_chain ? term("Lane, wider with more load")
                                                              : term("Link, wider with more load"),
                                        term("Opened"),
                                        term("Closed"),
                                        term("Resized"),
                                        term("Served from another place"),
                                        term("Not fully served"),
                                        term("Added"),
                                        term("Dropped"),
                                        term("Resized")};
  out.add(R"(<ul class="legend">)");
  for (int mark = 0; mark < kMapMarkCount; ++mark) {
    if ((marks >> mark & 1U) == 0) continue;
    out.add(
        R"(<li><svg viewBox="-14 -14 28 28" aria-hidden="true"><use href="#m$" class="c$"/></svg>$</li>)",
        mark, mark == kPlantMark ? 0 : 5, names[mark]);
  }
  if (layout.is_schematic) out.add("<li>$</li>", term("The layout is schematic."));
  if (layout.has_unplaced)
    out.add("<li>$</li>", term("Places without a position stand along the bottom."));
  out.add("</ul>\n");
}

}  // namespace capscale
