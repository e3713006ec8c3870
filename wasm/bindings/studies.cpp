#ifndef CAPSCALE_STARTER  // The page's first screen has no studies: see ../CMakeLists.txt.
#include "studies.hpp"

#include <array>

#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "report/json_members.hpp"
#include "study/comparison.hpp"
#include "study/handover.hpp"
#include "study/json_fields.hpp"
#include "tables.hpp"

namespace capscale {
namespace {

/// Each is named as the caller would write it, as in "variants[2]".
std::vector<Source> sources_in(const val& jsons, const std::string& name) {
  std::vector<Source> sources;
  for (const val& json : emscripten::vecFromJSArray<val>(jsons))
    sources.push_back({name + '[' + std::to_string(sources.size()) + ']', bytes_of(json)});
  return sources;
}

val js_report_sheet(const ReportSheet& sheet) {
  constexpr std::array kFormats{"plain", "amount", "percent"};
  val formats = val::array();
  for (const ReportSheet::Format format : sheet.formats)
    formats.call<void>("push", val(kFormats[static_cast<std::size_t>(format)]));
  val object = val::object();
  object.set("name", js_text(sheet.name));
  object.set("columns", js_texts(sheet.columns));
  object.set("formats", formats);
  object.set("rows", js_rows(sheet.rows));
  return object;
}

val js_geojson(const VariantOutcome& outcome) {
  if (!outcome.variant || !outcome.result || !outcome.result->best) return val::null();
  const Instance& instance = outcome.variant->reading.instance;
  const std::optional<std::string> text =
      geojson_of(instance, overview_of(instance, *outcome.result->best));
  return text ? js_text(*text) : val::null();
}

}  // namespace

Failure failure_of(const Instance& instance, const val& json) {
  const Source source{"failure", bytes_of(json)};
  const JsonTree tree(source);
  JsonFields object(tree, JsonTree::kRoot);
  Failure failure;
  for (const JsonTree::Value arc : object.list("arcs")) {
    const std::string_view number = tree.expect(arc, JsonTree::Kind::kNumber, "a number");
    failure.arcs.push_back(part_named(instance, "arc#" + std::string(number)).index);
  }
  for (const JsonTree::Value node : object.list("nodes"))
    failure.nodes.push_back(part_named(instance, "node:" + text_at(tree, node)).index);
  return failure;
}

StudyVariant study_variant_of(const val& json) {
  const Source source{"variant", bytes_of(json)};
  return read_variant(JsonTree(source), JsonTree::kRoot);
}

std::vector<EarlierDesign> earlier_designs_of(const Instance& instance, const val& jsons) {
  std::vector<EarlierDesign> designs;
  for (const Source& json : sources_in(jsons, "earlier")) {
    if (std::optional<EarlierDesign> design = earlier_design_from_json(instance, json))
      designs.push_back(std::move(*design));
  }
  return designs;
}

val js_variants(const val& file) {
  Notices ignored;
  const InputFile input{bytes_of(file["name"]), bytes_of(file["data"])};
  JsonItems variants;
  for (const StudyVariant& variant : read_study(decoded(input, decode_with_host, ignored)).variants)
    variants.add_json(variant_json(variant));
  return js_text(variants.list());
}

val js_comparison(const val& results) {
  std::vector<VariantFigures> figures;
  for (const Source& json : sources_in(results, "variants"))
    figures.push_back(figures_from_json(json));
  return js_text(comparison_json(comparison_of(std::move(figures))));
}

val js_report(const Reading& reading, const NetworkFiles& source, const val& results,
              const val& options) {
  Handover handover{bytes_of(options["title"]), &reading};
  handover.source = bytes_of(options["source"]);
  handover.date = bytes_of(options["date"]);
  for (const val& notice : emscripten::vecFromJSArray<val>(options["notices"]))
    handover.notices.emplace_back(bytes_of(notice));
  handover.language = bytes_of(options["language"]);
  for (const Source& json : sources_in(results, "variants"))
    handover.outcomes.push_back(outcome_from_json(reading, source, json));
  if (val translate = options["translate"]; !translate.isUndefined()) {
    handover.translate = [translate](const Message& message) mutable {
      return bytes_of(translate(js_coded(message)));
    };
  }
  if (val outlines = options["outlines"]; !outlines.isUndefined()) {
    handover.outlines = [outlines](const MapFrame& frame) mutable {
      const val paths = outlines(frame.meridian, frame.origin_x, frame.origin_y, frame.per_degree,
                                 frame.width, frame.height);
      return Outlines{bytes_of(paths["land"]), bytes_of(paths["borders"])};
    };
  }
  val sheets = val::array();
  for (const ReportSheet& sheet : report_sheets(handover))
    sheets.call<void>("push", js_report_sheet(sheet));
  val geojson = val::array();
  for (const VariantOutcome& outcome : handover.outcomes)
    geojson.call<void>("push", js_geojson(outcome));
  val report = val::object();
  report.set("html", js_text(report_html(handover)));
  report.set("sheets", sheets);
  report.set("geojson", geojson);
  return report;
}

}  // namespace capscale
#endif
