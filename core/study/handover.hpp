// A study as a manager gets it: one report, and the sheets of one workbook.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "report/plan.hpp"
#include "study/outcome.hpp"

namespace capscale {

/// Mercator's plane on a picture: where `meridian` meets the equator, and its scale, in pixels.
struct MapFrame {
  double meridian = 0;
  double origin_x = 0;
  double origin_y = 0;
  double per_degree = 0;
  double width = 0;
  double height = 0;
};

/// As the data of SVG paths.
struct Outlines {
  std::string land;
  std::string borders;
};

struct Handover {
  std::string title;
  const Reading* reading = nullptr;  // The network before any change.
  std::vector<VariantOutcome> outcomes{};

  /// Each may be empty.
  std::string source{};  // The names of the files.
  std::string date{};
  Notices notices{};  // Of an earlier reading, from which this network comes.

  std::string language = "en";
  /// Both may be empty. The text is then English, and maps show no land.
  std::function<std::string(const Message&)> translate{};
  std::function<Outlines(const MapFrame&)> outlines{};
};

/// One HTML document, with no script and nothing to fetch.
std::string report_html(const Handover& handover);

struct ReportSheet {
  enum class Format { kPlain, kAmount, kPercent };
  std::string name;  // Valid in Excel, and unique.
  std::vector<std::string> columns{};
  std::vector<Format> formats{};  // By column.
  std::vector<std::vector<PlanCell>> rows{};
};

/// Each front writes these with its own library.
std::vector<ReportSheet> report_sheets(const Handover& handover);

}  // namespace capscale
